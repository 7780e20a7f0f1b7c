using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One output's values so far, and the best estimate that they give.</summary>
/// <param name="bases">Those in which to try surrogates, if any.</param>
internal sealed class OutputIntegral(double volume, Pilot pilot, int output, int mostShifts, Basis[] bases)
{
    // Enough to fit the largest surrogates, or just enough to see a jump.
    private const int PointsKeptToFit = 4096;
    private const int PointsKeptOtherwise = 64;

    // The narrower of two intervals is often just the luckier, so a surrogate has to earn its place by this factor.
    private const double LeastGain = 1.3;

    // In standard deviations. A mean this close to 0 will never meet a relative tolerance.
    private const double RoundingOfValues = 1e-12;

    private readonly LevelSums _sums = new(mostShifts);
    private readonly FirstValues _first = new(bases.Length > 0 ? PointsKeptToFit : PointsKeptOtherwise);
    private readonly SurrogateRace _surrogates = new(bases);
    private long _count;

    public bool Varied => _first.Varied || pilot.Varied[output];

    private bool SeemsConstant => !Varied && _count >= Tolerance.EvaluationsToTrustAgreement;

    /// <summary>True when more values are not worth their cost.</summary>
    public bool IsSettled(LatticeEstimate estimate, Tolerance tolerance) =>
        estimate.Converged == true || SeemsConstant || (tolerance.IsOnlyRelative && IsZeroTo(RoundingOfValues, estimate));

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

        _count += block.Count;
    }

    public LatticeEstimate Estimate(LatticeSequence lattice, Level level, Tolerance tolerance, Execution execution)
    {
        var sample = new Sample(lattice, level, _sums, _first, volume);
        LatticeEstimate estimate = sample.Estimate();
        _sums.ForgetBelow(level.PointCount / 2);
        if (_first.Varied && !Meets(tolerance, estimate))
        {
            LatticeEstimate? controlled = _surrogates.Best(sample, estimate.StandardError!.Value, execution);
            if (controlled?.StandardError * LeastGain < estimate.StandardError)
            {
                estimate = controlled!;
            }
        }

        return estimate with
        {
            Evaluations = pilot.Evaluations + level.Size,
            Converged = tolerance.IsGiven ? _first.Varied && Meets(tolerance, estimate) : null,
        };
    }

    private bool Meets(Tolerance tolerance, LatticeEstimate estimate) =>
        tolerance.Covers(estimate) || IsZeroTo(tolerance.OfDeviationIfZero, estimate);

    /// <summary>Whether the interval holds 0, and is narrower than so many standard deviations of the values.</summary>
    private bool IsZeroTo(double deviations, LatticeEstimate estimate)
    {
        double width = Estimator.HalfWidth(estimate);
        return Math.Abs(estimate.Estimate) <= width && width < deviations * Math.Abs(volume) * _first.Deviation();
    }
}
