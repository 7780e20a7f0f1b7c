using System.Collections.Concurrent;
using System.Numerics;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>From the exact sum of each shift to an estimate and its interval.</summary>
internal static class Estimator
{
    private const double Confidence = 0.95;

    // Each is found by a search, and thousands of outputs or indices ask for the same one.
    private static readonly ConcurrentDictionary<int, double> StudentPoints = new();

    /// <summary>The mean of all values, times the volume that they stand for.</summary>
    public static LatticeEstimate FromSums(
        IReadOnlyList<BigInteger> sums,
        long pointCount,
        long? seed,
        double volume = 1)
    {
        int shiftCount = sums.Count;
        long count = pointCount * shiftCount;
        BigInteger total = sums.Aggregate(BigInteger.Add);
        double mean = (ExactSum.Quotient(total, count) * volume).ToDouble();
        var estimate =
            new LatticeEstimate { Estimate = mean, PointCount = pointCount, ShiftCount = shiftCount, Seed = seed };
        if (shiftCount == 1)
        {
            return estimate;
        }

        // Each deviation is taken before rounding: the shifts may agree to nearly every digit.
        Wide squares = sums
            .Select(sum => ExactSum.Quotient((sum * shiftCount) - total, count))
            .Aggregate(Wide.Zero, (partial, deviation) => partial + (deviation * deviation));
        Wide standardError = (squares / (shiftCount * (shiftCount - 1.0))).Sqrt() * Math.Abs(volume);
        return WithInterval(estimate, standardError.ToDouble());
    }

    /// <summary>
    /// Adds Student's interval over the estimate's shifts, which is never narrower than its rounding.
    /// </summary>
    public static LatticeEstimate WithInterval(LatticeEstimate estimate, double standardError) =>
        WithHalfWidth(estimate with { StandardError = standardError }, HalfWidth(standardError, estimate.ShiftCount));

    /// <summary>
    /// Under a step function all shifts may count the same number of points, by chance. At this confidence a share of
    /// up to 1 − 0.05^(1/R) of all shifts would count otherwise, and one point moves a shift's mean by range / n.
    /// </summary>
    /// <param name="estimate">Its interval is widened if it is narrower than that.</param>
    /// <param name="range">The greatest value less the least, in the estimate's units.</param>
    public static LatticeEstimate AllowingForSteps(LatticeEstimate estimate, Wide range)
    {
        double unseenShare = 1 - Math.Pow(1 - Confidence, 1.0 / estimate.ShiftCount);
        double halfWidth = (range * (unseenShare / estimate.PointCount)).ToDouble();
        return halfWidth > HalfWidth(estimate) ? WithHalfWidth(estimate, halfWidth) : estimate;
    }

    public static double HalfWidth(double standardError, int shiftCount) => standardError * StudentPoints.GetOrAdd(
        shiftCount,
        count => StudentT.InvCDF(0, 1, count - 1, (1 + Confidence) / 2));

    /// <summary>That of the estimate's interval. One shift has none, which counts as infinitely wide.</summary>
    public static double HalfWidth(LatticeEstimate estimate) =>
        ((estimate.ConfidenceHigh / 2) - (estimate.ConfidenceLow / 2)) ?? double.PositiveInfinity;

    /// <summary>
    /// One unit in the last place: half for rounding the mean, and half for rounding values of its size.
    /// </summary>
    public static double Rounding(double estimate) =>
        estimate == 0 ? 0 : Math.Max(double.Epsilon, Math.ScaleB(1, Math.ILogB(estimate) - 52));

    public static void WarnNeverVaried(LatticeEstimate estimate, Execution execution)
    {
        string whose = estimate.Output is null ? "The function" : $"The output {NumberText.Quote(estimate.Output)}";
        const string Risk =
            "Unless it is constant, they missed the place where it differs, and the interval means nothing.";
        execution.Warn($"{whose} never varied: it had the same value at all {estimate.Evaluations} points. {Risk}");
    }

    private static LatticeEstimate WithHalfWidth(LatticeEstimate estimate, double halfWidth)
    {
        halfWidth = Math.Max(halfWidth, Rounding(estimate.Estimate));
        return estimate with
        {
            ConfidenceLow = estimate.Estimate - halfWidth,
            ConfidenceHigh = estimate.Estimate + halfWidth,
        };
    }
}
