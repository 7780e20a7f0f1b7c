using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>
/// Tests whether an estimate's values disprove the rule's derivative bounds. Each test gives a sentence with its
/// evidence, or null.
/// </summary>
internal static class Refutation
{
    private const double FalseAlarmRate = 1e-4;
    private const double LeastSuspiciousRatio = 1.5;

    // The share of a value's size that the function's own arithmetic may get wrong without blame.
    private const double RoundingNoise = 1e-14;

    /// <summary>
    /// The mean square of the standard error is at most the square of the guarantee. The margin for chance is that of
    /// normal errors which reach the guarantee in full, with a floor because they are not quite normal.
    /// </summary>
    public static FormattableString? OfMeanSquare(LatticeEstimate estimate, double bound)
    {
        double excess = (estimate.StandardError ?? 0) - Noise(estimate);
        if (excess <= LeastSuspiciousRatio * bound)
        {
            return null;
        }

        int freedom = estimate.ShiftCount - 1;
        double statistic = freedom * Math.Min(Math.Pow(excess / bound, 2), 100);
        return ChiSquared.CDF(freedom, statistic) > 1 - FalseAlarmRate
            ? Evidence(estimate.StandardError, "far above", bound)
            : null;
    }

    /// <summary>
    /// If the means of R shifts all lie within a maximum of one number, their standard error is at most that maximum
    /// over √(R − 1).
    /// </summary>
    public static FormattableString? OfMaximum(LatticeEstimate estimate, double maximum)
    {
        double bound = maximum / Math.Sqrt(estimate.ShiftCount - 1);
        return estimate.StandardError - Noise(estimate) > bound
            ? Evidence(estimate.StandardError, "above", bound)
            : null;
    }

    /// <summary>No two values differ by more than twice the distance that one can have from the integral.</summary>
    public static FormattableString? OfRange(LatticeEstimate estimate, double fromTheMean)
    {
        double allowed = 2 * fromTheMean;
        if (estimate.ValueRange - Noise(estimate) <= allowed)
        {
            return null;
        }

        return $"The values are {estimate.ValueRange / allowed:G3} times as far apart as the rule allows.";
    }

    public static void Warn(LatticeEstimate estimate, FormattableString evidence, string figures, Execution execution)
    {
        string whose = estimate.Output is null ? "The integrand" : $"The output {NumberText.Quote(estimate.Output)}";
        string verdict = $"does not keep the rule's derivative bounds, so it gets no {figures}.";
        const string Remedy = "Correct -DerivativeBound and -OrderBound, and until then trust only the interval.";
        execution.Warn($"{evidence} {whose} {verdict} {Remedy}");
    }

    private static double Noise(LatticeEstimate estimate) =>
        RoundingNoise * Math.Max(Math.Abs(estimate.Estimate), estimate.ValueRange);

    private static FormattableString Evidence(double? standardError, string how, double bound) =>
        $"The standard error, {standardError:0.00e+00}, is {how} the {bound:0.00e+00} that the rule guarantees.";
}
