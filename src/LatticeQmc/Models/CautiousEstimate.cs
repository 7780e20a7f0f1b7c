using System.Numerics;

namespace LatticeQmc;

/// <summary>
/// An estimate whose standard error allows for luck. Stopping at the first narrow interval seeks out the level where
/// a few shifts happen to agree, so their spread alone would claim too much.
/// </summary>
internal static class CautiousEstimate
{
    // The error of a smooth model falls about four times a level.
    private const double FastestFall = 6;

    /// <param name="sums">Each shift's sum over a level.</param>
    /// <param name="unseen">An error of the mean that the spread of the shifts cannot show.</param>
    public static LatticeEstimate Of(Func<Level, BigInteger[]> sums, Level level, double unseen, double volume)
    {
        LatticeEstimate estimate = At(level);
        LatticeEstimate before = At(level with { PointCount = level.PointCount / 2 });
        double spread = Math.Max(estimate.StandardError!.Value, before.StandardError!.Value / FastestFall);
        return Estimator.WithInterval(estimate, double.Hypot(spread, unseen * volume));

        LatticeEstimate At(Level part) => Estimator.FromSums(sums(part), part.PointCount, seed: null, volume);
    }
}
