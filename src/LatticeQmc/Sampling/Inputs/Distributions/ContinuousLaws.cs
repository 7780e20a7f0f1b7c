using MathNet.Numerics;

namespace LatticeQmc;

/// <summary>The continuous laws whose quantile functions have a closed form.</summary>
internal static class ContinuousLaws
{
    private const double Infinity = double.PositiveInfinity;

    public static Law Uniform(double low, double high) =>
        Law.Bounded(low, high, p => Quantiles.Between(low, high, p), x => (x - low) / (high - low));

    public static Law Normal(double mean, double sd) =>
        new(-Infinity, Infinity, tails => mean + (sd * tails.Score), x => Tails.OfScore((x - mean) / sd))
        {
            Quantile = p => mean + (sd * Quantiles.StandardNormal(p)),
        };

    public static Law LogNormal(double mu, double sigma) => new(
        0,
        Infinity,
        tails => Math.Exp(mu + (sigma * tails.Score)),
        x => Tails.OfScore((Math.Log(x) - mu) / sigma));

    public static Law LogUniform(double low, double high)
    {
        (double logLow, double logHigh) = (Math.Log(low), Math.Log(high));
        return Law.Bounded(
            low,
            high,
            p => Math.Clamp(Math.Exp(Quantiles.Between(logLow, logHigh, p)), low, high),
            x => (Math.Log(x) - logLow) / (logHigh - logLow));
    }

    public static Law Triangular(double low, double mode, double high)
    {
        double peak = (mode - low) / (high - low);
        return Law.Bounded(
            low,
            high,
            p => Quantiles.Between(low, high, MathNet.Numerics.Distributions.Triangular.InvCDF(0, 1, peak, p)),
            x => LowerTail((x - low) / (high - low)));

        double LowerTail(double x) => x < peak ? x * x / peak : 1 - ((1 - x) * (1 - x) / (1 - peak));
    }

    public static Law Weibull(double shape, double scale) => new(
        0,
        Infinity,
        tails => scale * Math.Pow(-tails.LogUpper, 1 / shape),
        x => Tails.OfHazard(Math.Pow(x / scale, shape)));

    /// <summary>The law of a largest value, whose lower tail is exp(−exp(−(x − location) / scale)).</summary>
    public static Law Gumbel(double location, double scale) => new(
        -Infinity,
        Infinity,
        tails => location - (scale * Math.Log(-tails.Mirrored.LogUpper)),
        x => Tails.OfHazard(Math.Exp((location - x) / scale)).Mirrored);

    /// <summary>The shape of the Weibull law whose standard deviation is this multiple of its mean.</summary>
    public static double WeibullShape(double variation)
    {
        double wanted = SpecialFunctions.Log1p(variation * variation);
        (double low, double high) = (1e-2, 1e5);
        for (int step = 0; step < 64; step++)
        {
            double shape = Math.Sqrt(low * high);
            (low, high) = Spread(shape) > wanted ? (shape, high) : (low, shape);
        }

        return Math.Abs(Spread(low) - wanted) <= 1e-4 * wanted ? low : double.NaN;

        static double Spread(double shape) =>
            SpecialFunctions.GammaLn(1 + (2 / shape)) - (2 * SpecialFunctions.GammaLn(1 + (1 / shape)));
    }
}
