using System.Numerics;

namespace LatticeQmc;

/// <summary>
/// One output's values at a level, and the estimates that they give. Stopping at the first narrow interval seeks out
/// the level where a few shifts happen to agree, so the standard error is more than their spread.
/// </summary>
internal sealed record Sample(
    LatticeSequence Lattice,
    Level Level,
    LevelSums Sums,
    FirstValues Values,
    ModelInputs Inputs)
{
    // The error of a smooth model falls about four times a level. A much larger fall is taken for luck.
    private const double FastestFall = 6;

    // All shifts can count a jump alike, and then it is still only known to lie between two neighbouring points.
    private readonly double _jumpError = Values.LargestJump(Level, Inputs.HasDiscrete) / Level.Size;

    /// <summary>The part whose values are known one by one, and to which surrogates are fitted.</summary>
    public Level Known { get; init; } = Values.Within(Level);

    /// <param name="errors">What to take from the sums, if anything.</param>
    /// <param name="unseen">An error of the mean that the spread of the shifts cannot show.</param>
    public LatticeEstimate Estimate(LevelSums? errors = null, double unseen = 0)
    {
        LatticeEstimate estimate = At(Level, errors);
        LatticeEstimate before = At(Level with { PointCount = Level.PointCount / 2 }, errors);
        double spread = Math.Max(estimate.StandardError!.Value, before.StandardError!.Value / FastestFall);
        double hidden = double.Hypot(unseen, _jumpError) * Math.Abs(Inputs.Volume);
        return Estimator.WithInterval(estimate, double.Hypot(spread, hidden));
    }

    private LatticeEstimate At(Level level, LevelSums? errors)
    {
        var sums = new BigInteger[level.ShiftCount];
        for (int shift = 0; shift < sums.Length; shift++)
        {
            sums[shift] = Sums.Of(shift, level).Units - (errors?.Of(shift, level).Units ?? 0);
        }

        return Estimator.FromSums(sums, level.PointCount, Lattice.Seed, Inputs.Volume);
    }
}
