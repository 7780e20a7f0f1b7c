using MathNet.Numerics;

namespace LatticeQmc;

/// <summary>The quantile functions that have a closed form. An unbounded one stops 2^-53 short of probability 0 and 1.</summary>
internal static class Quantiles
{
    /// <summary>The gap below 1, used at both ends so that a normal variable is symmetric: ±8.21.</summary>
    public const double Margin = 1.0 / (1L << 53);

    public static double Inside(double p) => Math.Clamp(p, Margin, 1 - Margin);

    /// <summary>Rounding could otherwise pass the upper end, where a model may have no value.</summary>
    public static double Between(double low, double high, double p) => Math.Min(low + ((high - low) * p), high);

    public static double StandardNormal(double p) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Inside(p));

    public static Func<double, double> Uniform(double low, double high) => p => Between(low, high, p);

    public static Func<double, double> Normal(double mean, double sd) => p => mean + (sd * StandardNormal(p));

    public static Func<double, double> LogNormal(double mu, double sigma) => p => Math.Exp(mu + (sigma * StandardNormal(p)));

    public static Func<double, double> LogUniform(double low, double high)
    {
        (double logLow, double logHigh) = (Math.Log(low), Math.Log(high));
        return p => Math.Clamp(Math.Exp(Between(logLow, logHigh, p)), low, high);
    }

    public static Func<double, double> Triangular(double low, double mode, double high)
    {
        double peak = (mode - low) / (high - low);
        return p => Between(low, high, MathNet.Numerics.Distributions.Triangular.InvCDF(0, 1, peak, p));
    }

    public static Func<double, double> Weibull(double shape, double scale) =>
        p => scale * Math.Pow(-SpecialFunctions.Log1p(-Inside(p)), 1 / shape);

    /// <summary>Each value is found from the smaller of its two tails, since a probability near 1 has lost its digits.</summary>
    public static Func<double, double> TruncatedNormal(double mean, double sd, double low, double high)
    {
        (double from, double to) = ((low - mean) / sd, (high - mean) / sd);
        (double below, double above) = (UpperTail(-from), UpperTail(to));
        double mass = from > 0 ? UpperTail(from) - above : UpperTail(-to) - below;
        return p =>
        {
            double lowerTail = below + (Inside(p) * mass);
            double upperTail = above + ((1 - Inside(p)) * mass);
            double standard = lowerTail < upperTail ? -FromUpperTail(lowerTail) : FromUpperTail(upperTail);
            return Math.Clamp(mean + (sd * standard), low, high);
        };
    }

    private static double UpperTail(double x) => SpecialFunctions.Erfc(x / Constants.Sqrt2) / 2;

    private static double FromUpperTail(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);
}
