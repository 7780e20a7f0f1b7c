namespace LatticeQmc;

/// <summary>One estimated index, first-order or total, with its standard error.</summary>
internal readonly record struct SobolIndex(double Value, double Error)
{
    // An estimate may pass 0 or 1 by chance, but not by this much.
    private const double LargestOvershoot = 0.1;

    /// <summary>A ratio of sums, with the standard error from its values with one shift left out at a time.</summary>
    public static SobolIndex Jackknifed(SobolSums all, SobolSums[] allButOne, Func<SobolSums, double> ratio)
    {
        double[] estimates = [.. allButOne.Select(ratio)];
        double mean = estimates.Average();
        double variance = estimates.Average(estimate => (estimate - mean) * (estimate - mean));
        return new(ratio(all), Math.Sqrt(variance * (estimates.Length - 1)));
    }

    /// <summary>
    /// With its error multiplied and given a floor. An index that needed either, or that is far outside 0 to 1, is
    /// also brought within those.
    /// </summary>
    public SobolIndex Widened(double factor, double floor)
    {
        double error = Math.Max(Error * factor, floor), within = Math.Clamp(Value, 0, 1);
        return error > Error || Math.Abs(Value - within) > LargestOvershoot ? new(within, error) : this;
    }

    /// <summary>Student's 95% interval, within 0 and 1.</summary>
    public (double Low, double High) Interval(int shiftCount, double leastHalfWidth)
    {
        double halfWidth = Math.Max(Estimator.HalfWidth(Error, shiftCount), leastHalfWidth);
        double within = Math.Clamp(Value, 0, 1);
        return (Math.Max(within - halfWidth, 0), Math.Min(within + halfWidth, 1));
    }
}
