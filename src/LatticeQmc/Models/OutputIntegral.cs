using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One output's values so far, and the best estimate that they give.</summary>
/// <param name="bases">Those in which to try surrogates, if any.</param>
internal sealed class OutputIntegral(ModelInputs inputs, Pilot pilot, int output, int mostShifts, Basis[] bases)
{
    // Enough to fit the largest surrogates, or just enough to see a jump.
    private const int PointsKeptToFit = 4096;
    private const int PointsKeptOtherwise = 64;

    // The narrower of two intervals is often just the luckier, so a surrogate has to earn its place by this factor.
    private const double LeastGain = 1.3;

    // In standard deviations. A mean this close to 0 will never meet a relative tolerance.
    private const double RoundingOfValues = 1e-12;

    private readonly LevelSums _sums = new(mostShifts);
    private readonly FirstValues _first =
        bases.Length > 0 ? new(PointsKeptToFit, mostShifts) : new(PointsKeptOtherwise);

    private readonly SurrogateRace _surrogates = new(bases);
    private Level _level;

    /// <summary>That of the level that was last estimated.</summary>
    public Evidence Evidence { get; private set; }

    public bool Varied => _first.Varied || pilot.Varied[output];

    private bool SeemsConstant => !Varied && _level.Size >= Tolerance.EvaluationsToTrustAgreement;

    /// <summary>About the memory of one output among many: its sums, its first values and its estimates.</summary>
    public static double BytesFor(int shifts) => ((double)shifts * LevelSums.BytesPerShift) + 10_000;

    /// <summary>True when more values are not worth their cost.</summary>
    public bool IsSettled(LatticeEstimate estimate, Tolerance tolerance) =>
        estimate.Converged == true
        || SeemsConstant
        || (tolerance.IsOnlyRelative && IsZeroTo(RoundingOfValues, estimate));

    /// <param name="values">Those of every output at the block's points.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Block block, double[] values)
    {
        int outputs = values.Length / block.Count;
        var own = new double[block.Count];
        for (int index = 0; index < block.Count; index++)
        {
            own[index] = values[(index * outputs) + output];
        }

        foreach ((int shift, long position, Range indices) in block.ByShift())
        {
            _sums.Add(shift, position, own.AsSpan(indices));
            _first.Offer(shift, position, own.AsSpan(indices));
        }
    }

    /// <param name="held">An estimate to confirm, which may take a surrogate where the tolerance does not.</param>
    public LatticeEstimate Estimate(
        LatticeSequence lattice,
        Level level,
        Tolerance tolerance,
        LatticeEstimate? held,
        Execution execution)
    {
        bool isWorthRefit = Schedule.IsWorthRefit(level, _level);
        _level = level;
        _sums.ForgetBelow(level.PointCount / 2);
        Evidence = new(_sums.Of(level), inputs.Volume);
        var sample = new Sample(lattice, level, _sums, _first, inputs);
        LatticeEstimate estimate = sample.Estimate();
        if (_first.Varied && (!Meets(tolerance, estimate) || (held is not null && !Evidence.Agrees(held, estimate))))
        {
            double plainError = estimate.StandardError!.Value;
            estimate = Narrower(estimate, _surrogates.Best(sample, plainError, execution), LeastGain);
            if (isWorthRefit && !Meets(tolerance, estimate) && !Evidence.IsExact(estimate))
            {
                Sample whole = sample with { Known = _first.AllWithin(level) };
                LatticeEstimate? refitted = new SurrogateRace(bases).Best(whole, plainError, execution);
                estimate = Narrower(estimate, refitted, Schedule.LeastGainOfRefit);
            }
        }

        return estimate with
        {
            Evaluations = pilot.Evaluations + level.Size,
            Converged = tolerance.IsGiven ? _first.Varied && Meets(tolerance, estimate) : null,
        };
    }

    private static LatticeEstimate Narrower(LatticeEstimate estimate, LatticeEstimate? other, double leastGain) =>
        other?.StandardError * leastGain < estimate.StandardError ? other! : estimate;

    private bool Meets(Tolerance tolerance, LatticeEstimate estimate) =>
        tolerance.Covers(estimate) || IsZeroTo(tolerance.OfDeviationIfZero, estimate);

    /// <summary>Whether the interval holds 0, and is narrower than so many standard deviations of the values.</summary>
    private bool IsZeroTo(double deviations, LatticeEstimate estimate)
    {
        double width = Estimator.HalfWidth(estimate);
        return Math.Abs(estimate.Estimate) <= width
            && width < deviations * Math.Abs(inputs.Volume) * _first.Deviation();
    }
}
