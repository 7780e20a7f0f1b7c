using MathNet.Numerics;

namespace LatticeQmc;

/// <summary>
/// The gamma and beta quantiles, by Newton's method on Math.NET's distribution functions. Its own inverses give 0 or
/// infinity near the ends. The unknown is t = log x, or log (x / (1 − x)) for the beta: the density of t is then
/// log-concave, and so are both tails, so Newton's method on the logarithm of a tail converges from any start.
/// </summary>
internal static class SolvedLaws
{
    public const double LeastShape = 1e-3;

    /// <summary>Past this, the distribution functions keep fewer than nine digits.</summary>
    public const double LargestShape = 1e6;

    private const int MostSteps = 200;

    // The next step would be about the square of this.
    private const double LastStep = 1e-8;

    // Below e^this, the first term of a tail's series is exact to rounding.
    private const double SeriesEnd = -33;

    // A model may divide by its input or take the logarithm, so none is 0.
    private const double Tiny = 1e-300;

    public static Law Gamma(double shape, double scale)
    {
        double logGamma = SpecialFunctions.GammaLn(shape);
        var law = new Unknown(Math.Log(shape), Math.Sqrt(1 / Math.Max(shape, 1)), LogDensity, Tail);
        return new(
            0,
            double.PositiveInfinity,
            tails => scale * Math.Max(Math.Exp(Solve(law, tails)), Tiny),
            x => law.TailsAt(Math.Log(x / scale)));

        double LogDensity(double t) => (shape * t) - Math.Exp(t) - logGamma;

        double Tail(double t, bool isLower)
        {
            if (t < SeriesEnd)
            {
                double lower = Math.Exp(LogDensity(t)) / shape;
                return isLower ? lower : 1 - lower;
            }

            return isLower
                ? SpecialFunctions.GammaLowerRegularized(shape, Math.Exp(t))
                : SpecialFunctions.GammaUpperRegularized(shape, Math.Min(Math.Exp(t), 1 / Tiny));
        }
    }

    public static Law Beta(double a, double b)
    {
        Unknown law = LogitOfBeta(a, b);
        return new(
            0,
            1,
            tails => Math.Clamp(Logistic(Solve(law, tails)), Tiny, 1 - Quantiles.Margin),
            x => law.TailsAt(Math.Log(x / (1 - x))));
    }

    /// <summary>If t is the logit of a Beta(ν/2, ν/2) variable, then √ν sinh(t/2) has Student's law.</summary>
    public static Law StudentT(double freedom, double location, double scale)
    {
        Unknown law = LogitOfBeta(freedom / 2, freedom / 2);
        double unit = scale * Math.Sqrt(freedom);
        return new(
            double.NegativeInfinity,
            double.PositiveInfinity,
            tails => location + (unit * Math.Sinh(Logit(tails) / 2)),
            x => law.TailsAt(2 * Math.Asinh((x - location) / unit)));

        double Logit(Tails tails) => tails.Lower == tails.Upper ? 0 : Solve(law, tails);
    }

    private static Unknown LogitOfBeta(double a, double b)
    {
        double logBeta = SpecialFunctions.BetaLn(a, b);
        return new(Math.Log(a / b), Math.Sqrt((1 / Math.Max(a, 1)) + (1 / Math.Max(b, 1))), LogDensity, Tail);

        double LogDensity(double t) => (a * LogLogistic(t)) + (b * LogLogistic(-t)) - logBeta;

        // The function is taken at the nearer end of the interval, where x keeps its digits.
        double Tail(double t, bool isLower)
        {
            (double near, double far) = t < 0 ? (a, b) : (b, a);
            double x = Logistic(-Math.Abs(t));
            double nearTail =
                x < Tiny ? Math.Exp(LogDensity(t)) / near : SpecialFunctions.BetaRegularized(near, far, x);
            if (isLower == t < 0)
            {
                return nearTail;
            }

            return nearTail < 0.9999 ? 1 - nearTail : SpecialFunctions.BetaRegularized(far, near, 1 - x);
        }
    }

    private static double Logistic(double t) => 1 / (1 + Math.Exp(-t));

    private static double LogLogistic(double t) => Math.Min(t, 0) - SpecialFunctions.Log1p(Math.Exp(-Math.Abs(t)));

    private static double Solve(Unknown law, Tails tails)
    {
        bool isLower = tails.IsLower;
        double target = Math.Log(isLower ? tails.Lower : tails.Upper);
        double lastUsable = law.Mode;
        double t = law.Mode + (law.Width * tails.Score);
        for (int count = 0; count < MostSteps; count++)
        {
            double logTail = Math.Log(law.Tail(t, isLower));
            double step = (target - logTail) * Math.Exp(logTail - law.LogDensity(t)) * (isLower ? 1 : -1);
            if (!double.IsFinite(t + step))
            {
                // So far out that the tail or the density underflows.
                t = (t + lastUsable) / 2;
                continue;
            }

            lastUsable = t;
            t += Math.Clamp(step, -Reach(law, t), Reach(law, t));
            if (Math.Abs(step) <= LastStep * law.Width)
            {
                return t;
            }
        }

        return lastUsable;
    }

    /// <summary>
    /// Where a tail is flat, a full step would go astronomically far. This lets the distance from the mode treble.
    /// </summary>
    private static double Reach(Unknown law, double t) => 2 * (law.Width + Math.Abs(t - law.Mode));

    /// <summary>The distribution of t. Its mode and rough width give the first guess.</summary>
    private sealed record Unknown(
        double Mode,
        double Width,
        Func<double, double> LogDensity,
        Func<double, bool, double> Tail)
    {
        public Tails TailsAt(double t) => new(Tail(t, true), Tail(t, false));
    }
}
