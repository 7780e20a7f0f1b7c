using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>
/// Gives estimates their <see cref="LatticeEstimate.ErrorBound"/>, where one is proved for what is reported.
/// </summary>
internal static class EstimateGuarantee
{
    private const double FalseAlarmRate = 1e-4;
    private const double LeastSuspiciousRatio = 1.5;
    private const double RoundingNoise = 1e-14;

    // A rounding below this share of the bound is lost in the bound's own accuracy.
    private const double NegligibleShare = 1e-6;

    /// <summary>
    /// The estimates are those of each output, from one whole level under independent uniform shifts.
    /// When the values themselves chose the level among L, the shifts are no longer uniform given that choice. But
    /// (error / bound)² at the chosen level is at most its sum over all L, whose mean is at most L: hence the factor
    /// √L.
    /// </summary>
    public static LatticeEstimate[] Add(
        LatticeEstimate[] estimates,
        Placement placement,
        int levelChoices,
        Execution execution)
    {
        if (placement.Rule.DerivativeBound is null)
        {
            return estimates;
        }

        if (ForOneShift(placement, estimates[0].PointCount, execution) is not double oneShift)
        {
            execution.Warn($"There is no ErrorBound: {WhyNone(placement)}. The interval needs no bounds, and still holds.");
            return estimates;
        }

        Wide bound = oneShift / (Wide)Math.Sqrt(estimates[0].ShiftCount) * placement.Inputs.Volume;
        return Array.ConvertAll(estimates, estimate =>
        {
            bool isRefuted = IsFarAbove(estimate, bound.ToDouble());
            if (isRefuted)
            {
                WarnRefuted(estimate, bound.ToDouble(), execution);
            }

            // One set of bounds may well have been meant for only some of the outputs.
            return isRefuted && estimates.Length > 1 ? estimate : WithBound(estimate, bound * Math.Sqrt(levelChoices));
        });
    }

    /// <summary>
    /// Derivative bounds are for the unit cube or for standard normals, so the inputs must keep to one of them.
    /// </summary>
    private static double? ForOneShift(Placement placement, long pointCount, Execution execution)
    {
        if (placement.Inputs.IsAffine)
        {
            return Guarantee.Under(placement.Rule, pointCount, placement.Transform, execution);
        }

        return placement is { Inputs.IsOfIndependentNormals: true, Transform: PointTransform.None }
            ? Guarantee.Under(placement.Rule, pointCount, PointTransform.Normal, execution)
            : null;
    }

    private static string WhyNone(Placement placement)
    {
        bool isGaussian = placement.Rule.Transform == PointTransform.Normal;
        bool inputsFit = isGaussian ? placement.Inputs.IsOfIndependentNormals : placement.Inputs.IsAffine;
        if (inputsFit || placement.Inputs.IsUnitCube)
        {
            return $"the rule's derivative bounds prove nothing under -Transform {placement.Transform}";
        }

        return isGaussian
            ? "the rule's derivative bounds are for independent normal variables, and these inputs are others"
            : "the rule's derivative bounds are for the unit cube, and these inputs are not uniform";
    }

    private static LatticeEstimate WithBound(LatticeEstimate estimate, Wide bound)
    {
        double rounding = Estimator.Rounding(estimate.Estimate);
        if (rounding > NegligibleShare * bound)
        {
            bound += rounding;
        }

        return estimate with { ErrorBound = bound.ToDoubleUpwards() };
    }

    /// <summary>
    /// The mean square of the standard error is at most the square of the guarantee. The margin for chance is that of
    /// normal errors which reach the guarantee in full, with a floor because they are not quite normal.
    /// </summary>
    private static bool IsFarAbove(LatticeEstimate estimate, double bound)
    {
        double excess = (estimate.StandardError ?? 0) - (RoundingNoise * Math.Abs(estimate.Estimate));
        if (excess <= LeastSuspiciousRatio * bound)
        {
            return false;
        }

        int freedom = estimate.ShiftCount - 1;
        double statistic = freedom * Math.Min(Math.Pow(excess / bound, 2), 100);
        return ChiSquared.CDF(freedom, statistic) > 1 - FalseAlarmRate;
    }

    private static void WarnRefuted(LatticeEstimate estimate, double bound, Execution execution)
    {
        string whose = estimate.Output is null ? "The integrand" : $"The output {NumberText.Quote(estimate.Output)}";
        FormattableString figures =
            $"The standard error, {estimate.StandardError:0.00e+00}, is far above the {bound:0.00e+00} that the rule guarantees.";
        const string Verdict = "does not keep the rule's derivative bounds, so ErrorBound does not hold for it.";
        const string Remedy = "Correct -DerivativeBound and -OrderBound, and until then trust only the interval.";
        execution.Warn($"{figures} {whose} {Verdict} {Remedy}");
    }
}
