namespace LatticeQmc;

/// <summary>What quantile functions share. An unbounded one stops 2^-53 short of probability 0 and 1.</summary>
internal static class Quantiles
{
    /// <summary>The gap below 1, used at both ends so that a normal variable is symmetric: ±8.21.</summary>
    public const double Margin = 1.0 / (1L << 53);

    public static double Inside(double p) => Math.Clamp(p, Margin, 1 - Margin);

    /// <summary>Rounding could otherwise pass the upper end, where a model may have no value.</summary>
    public static double Between(double low, double high, double p) => Math.Min(low + ((high - low) * p), high);

    public static double StandardNormal(double p) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Inside(p));
}
