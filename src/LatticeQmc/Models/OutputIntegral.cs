namespace LatticeQmc;

/// <summary>One output's values so far, and the best estimate that they give.</summary>
internal sealed class OutputIntegral(ModelInputs inputs, Pilot pilot, int output, int mostShifts)
{
    private readonly LevelSums _sums = new(mostShifts);
    private readonly FirstValues _first = new();
    private double? _firstValue;
    private bool _levelsVaried;
    private long _count;

    public bool Varied => _levelsVaried || pilot.Varied[output];

    /// <summary>True when so many values were equal that more are not worth their cost.</summary>
    public bool SeemsConstant => !Varied && _count >= Tolerance.EvaluationsToTrustAgreement;

    /// <param name="values">Those of every output at the block's points.</param>
    public void Add(Block block, double[] values)
    {
        int outputs = values.Length / block.Count;
        for (int index = 0; index < block.Count; index++)
        {
            double value = values[(index * outputs) + output];
            (int shift, long position) = block[index];
            _sums.Add(shift, position, value);
            _first.Offer(shift, position, value);
            _levelsVaried |= value != (_firstValue ??= value);
        }

        _count += block.Count;
    }

    public LatticeEstimate Estimate(TentLattice lattice, Level level, Tolerance tolerance)
    {
        // All shifts can count a jump alike, and then it is still only known to lie between two neighbouring points.
        double jumpError = _first.LargestJump(level) / level.Size;
        LatticeEstimate estimate = CautiousEstimate.Of(_sums.Through, level, jumpError, inputs.Volume);
        return estimate with
        {
            Seed = lattice.Seed,
            Evaluations = pilot.Evaluations + level.Size,
            Converged = tolerance.IsGiven ? _levelsVaried && tolerance.Covers(estimate) : null,
        };
    }
}
