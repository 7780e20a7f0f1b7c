using System.Numerics;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>From the exact sum of each shift to an estimate, its interval and its guarantee.</summary>
internal static class Estimator
{
    private const double Confidence = 0.95;

    private const double FalseAlarmRate = 1e-4;
    private const double LeastSuspiciousRatio = 1.5;
    private const double RoundingNoise = 1e-14;

    public static LatticeEstimate FromSums(IReadOnlyList<BigInteger> sums, long pointCount, long? seed)
    {
        int shiftCount = sums.Count;
        BigInteger total = sums.Aggregate(BigInteger.Add);
        double mean = ExactSum.Quotient(total, pointCount * shiftCount).ToDouble();
        var estimate = new LatticeEstimate { Estimate = mean, PointCount = pointCount, ShiftCount = shiftCount, Seed = seed };
        if (shiftCount == 1)
        {
            return estimate;
        }

        // Each deviation is taken before rounding: the shifts may agree to nearly every digit.
        Wide squares = sums
            .Select(sum => ExactSum.Quotient((sum * shiftCount) - total, pointCount * shiftCount))
            .Aggregate(Wide.Zero, (partial, deviation) => partial + (deviation * deviation));
        double standardError = (squares / (shiftCount * (shiftCount - 1.0))).Sqrt().ToDouble();
        double halfWidth = HalfWidth(standardError, shiftCount);
        return estimate with { StandardError = standardError, ConfidenceLow = mean - halfWidth, ConfidenceHigh = mean + halfWidth };
    }

    public static double HalfWidth(double standardError, int shiftCount) =>
        standardError * StudentT.InvCDF(0, 1, shiftCount - 1, (1 + Confidence) / 2);

    /// <summary>
    /// Adds the guarantee, where there is one, to an estimate from a whole level under independent uniform shifts.
    /// When the values themselves chose the level among L, the shifts are no longer uniform given that choice. But
    /// (error / bound)² at the chosen level is at most its sum over all L, whose mean is at most L: hence the factor √L.
    /// </summary>
    public static LatticeEstimate WithGuarantee(LatticeEstimate estimate, LatticeRule rule, PointTransform transform, int levelChoices, Execution execution)
    {
        if (OneShiftGuarantee(rule, estimate.PointCount, transform, execution) is not double oneShift)
        {
            return estimate;
        }

        Wide bound = oneShift / (Wide)Math.Sqrt(estimate.ShiftCount);
        if (IsFarAbove(estimate, bound.ToDouble()))
        {
            execution.Warn($"The standard error, {estimate.StandardError:0.00e+00}, is far above the {bound.ToDouble():0.00e+00} that the rule guarantees. The integrand does not keep the rule's derivative bounds, so ErrorBound does not hold for it. Correct -DerivativeBound and -OrderBound, and until then trust only the interval.");
        }

        return estimate with { ErrorBound = (bound * Math.Sqrt(levelChoices)).ToDoubleUpwards() };
    }

    /// <summary>
    /// The mean square of the standard error is at most the square of the guarantee. The margin for chance is that of
    /// normal errors which reach the guarantee in full, with a floor because they are not quite normal.
    /// </summary>
    private static bool IsFarAbove(LatticeEstimate estimate, double bound)
    {
        double excess = (estimate.StandardError ?? 0) - (RoundingNoise * Math.Abs(estimate.Estimate));
        int freedom = estimate.ShiftCount - 1;
        return excess > LeastSuspiciousRatio * bound && ChiSquared.CDF(freedom, freedom * Math.Min(Math.Pow(excess / bound, 2), 100)) > 1 - FalseAlarmRate;
    }

    private static double? OneShiftGuarantee(LatticeRule rule, long pointCount, PointTransform transform, Execution execution) =>
        (rule.Definition.Bounds, transform) switch
        {
            (not null, PointTransform.None) when pointCount == rule.PointCount => rule.ErrorBound,
            ({ } bounds, PointTransform.None) => Figures.Guarantee(pointCount, rule.GeneratingVector, bounds, execution),

            // The tent's slope is ±2, which doubles the derivative in each variable.
            ({ } bounds, PointTransform.Tent) => Figures.Guarantee(pointCount, rule.GeneratingVector, bounds.Scaled(2), execution),
            _ => null,
        };
}
