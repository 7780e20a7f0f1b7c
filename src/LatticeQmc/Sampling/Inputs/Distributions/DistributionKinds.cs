using MathNet.Numerics;
using static LatticeQmc.KindArgument;

namespace LatticeQmc;

/// <summary>
/// Every kind that has a fixed number of arguments, each with its conditions. A new kind is one entry here, and its
/// law. <see cref="ListedValues"/> has the kinds that list their values.
/// </summary>
internal static class DistributionKinds
{
    // The normal tail beyond this is below 1e-268, and a quantile needs 2^-53 of it.
    private const double FarthestTruncation = 35;

    // Narrower than this, in standard deviations, the difference of two probabilities has too few digits.
    private const double NarrowestTruncation = 1e-6;

    private const double LargestInteger = 1e15;

    public static DistributionKind Uniform { get; } =
        new("Uniform", [Any("low").Or("a"), Any("high").Or("b")], x => ContinuousLaws.Uniform(x[0], x[1]))
        {
            OtherNames = ["U", "Unif", "Rectangular"],
            Conditions = [Ordered(0, 1)],
            Forms = Moments(Any, (mean, sd) => [mean - (Math.Sqrt(3) * sd), mean + (Math.Sqrt(3) * sd)]),
            Percentiles = new(x => x, p => p, (low, width) => [low, low + width]),
        };

    public static DistributionKind TruncatedNormal { get; } = new(
        "TruncatedNormal",
        [
            Any("mean").Or("mu"),
            Positive("sd").Or("sigma"),
            Any("low").Optional(double.NegativeInfinity),
            Any("high").Optional(double.PositiveInfinity),
        ],
        x => ContinuousLaws.Normal(x[0], x[1]).Within(x[2], x[3]))
    {
        OtherNames = ["TruncNorm", "TruncNormal"],
        Conditions =
        [
            Ordered(2, 3),
            (x => Math.Max(x[2] - x[0], x[0] - x[3]) <= FarthestTruncation * x[1],
                "its range must come within 35 sd of its mean"),
            (x => x[2] == x[3] || x[3] - x[2] >= NarrowestTruncation * x[1], "its range must be wider than 1E-06 sd"),
        ],
    };

    public static DistributionKind Normal { get; } = new(
        "Normal",
        [Any("mean").Or("mu", "location"), Positive("sd").Or("sigma", "scale")],
        x => ContinuousLaws.Normal(x[0], x[1]))
    {
        OtherNames = ["N", "Norm", "Gaussian"],
        Forms =
        [
            new([Any("mean").Or("mu"), Positive("variance")], x => [x[0], Math.Sqrt(x[1])]),
            new([Any("mean").Or("mu"), Positive("cv")], x => [x[0], Math.Abs(x[0]) * x[1]]),
        ],
        Percentiles = new(x => x, Quantiles.StandardNormal, (mean, sd) => [mean, sd]) { MeanIsMedian = true },
        WhenCut = TruncatedNormal,
    };

    public static DistributionKind LogNormal { get; } =
        new("LogNormal", [Any("mu"), Positive("sigma")], x => ContinuousLaws.LogNormal(x[0], x[1]))
        {
            OtherNames = ["LogNorm", "LN"],
            Forms =
            [
                .. Moments(Positive, (mean, sd) => LogMoments(mean, sd / mean)),
                new([Positive("p50"), Positive("sigma")], x => [Math.Log(x[0]), x[1]]),
                new([Positive("p50"), Positive("gsd")], x => [Math.Log(x[0]), Math.Log(x[1])]),
            ],
            Percentiles = new(Math.Log, Quantiles.StandardNormal, (mu, sigma) => [mu, sigma]),
            Slip = x => TextSlips.OfLogNormal(x[0], x[1]),
        };

    public static DistributionKind LogUniform { get; } =
        new("LogUniform", [Positive("low"), Positive("high")], x => ContinuousLaws.LogUniform(x[0], x[1]))
        {
            OtherNames = ["LogUnif"],
            Conditions = [Ordered(0, 1)],
            Percentiles = new(Math.Log, p => p, (low, width) => [Math.Exp(low), Math.Exp(low + width)]),
        };

    public static DistributionKind Triangular { get; } =
        ThreePoint("Triangular", ContinuousLaws.Triangular) with { OtherNames = ["Tri", "Triang", "Triangle"] };

    public static DistributionKind Pert { get; } = ThreePoint("Pert", (low, mode, high) => SolvedLaws
        .Beta(1 + (4 * (mode - low) / (high - low)), 1 + (4 * (high - mode) / (high - low)))
        .Stretched(low, high)) with
    {
        OtherNames = ["BetaPert"],
    };

    public static DistributionKind Exponential { get; } =
        new("Exponential", [Positive("rate").Or("lambda")], x => ContinuousLaws.Weibull(1, 1 / x[0]))
        {
            OtherNames = ["Exp", "Expon"],
            Forms = [new([Positive("mean").Or("scale")], x => [1 / x[0]])],
        };

    public static DistributionKind Gamma { get; } = new(
        "Gamma",
        [Shape("shape").Or("k", "alpha"), Positive("scale").Or("theta")],
        x => SolvedLaws.Gamma(x[0], x[1]))
    {
        Forms =
        [
            new([Shape("shape").Or("k", "alpha"), Positive("rate")], x => [x[0], 1 / x[1]]),
            .. Moments(Positive, (mean, sd) => [mean / sd * (mean / sd), sd / mean * sd]),
        ],
    };

    public static DistributionKind Weibull { get; } = new(
        "Weibull",
        [Positive("shape").Or("k"), Positive("scale").Or("lambda")],
        x => ContinuousLaws.Weibull(x[0], x[1]))
    {
        Forms = Moments(Positive, WeibullOfMoments),
        Percentiles = new(Math.Log, p => Math.Log(-Tails.Of(p).LogUpper), (log, slope) => [1 / slope, Math.Exp(log)]),
    };

    public static DistributionKind Beta { get; } = new(
        "Beta",
        [Shape("a").Or("alpha"), Shape("b").Or("beta"), Any("low").Optional(0), Any("high").Optional(1)],
        x => SolvedLaws.Beta(x[0], x[1]).Stretched(x[2], x[3]))
    {
        Conditions = [Ordered(2, 3)],
        Forms = [new([Any("mean"), Positive("sd")], x => BetaOfMoments(x[0] - x[2], x[3] - x[0], x[1]))],
        OmitsDefaults = true,
    };

    public static DistributionKind Gumbel { get; } =
        new("Gumbel", [Any("location").Or("mode"), Positive("scale")], x => ContinuousLaws.Gumbel(x[0], x[1]))
        {
            Forms = Moments(Any, GumbelOfMoments),
            Percentiles = new(x => x, ContinuousLaws.Gumbel(0, 1).Quantile, (location, scale) => [location, scale]),
        };

    public static DistributionKind StudentT { get; } = new(
        "StudentT",
        [
            Positive("freedom").From(0.2, SolvedLaws.LargestShape),
            Any("location").Or("mean").Optional(0),
            Positive("scale").Optional(1),
        ],
        x => SolvedLaws.StudentT(x[0], x[1], x[2]))
    {
        OtherNames = ["T", "Student", "StudentsT"],
        Caution = x => x[0] > 2
            ? null
            : "which has no finite variance. An interval cannot be trusted for an output that grows with it",
    };

    public static DistributionKind Bernoulli { get; } =
        new("Bernoulli", [Any("p").From(0, 1)], x => DiscreteLaws.Binomial(1, x[0])) { IsWhole = true };

    public static DistributionKind Binomial { get; } = new(
        "Binomial",
        [Any("n").Whole().From(0, DiscreteLaws.LargestCount), Any("p").From(0, 1)],
        x => DiscreteLaws.Binomial(x[0], x[1]))
    {
        IsWhole = true,
    };

    public static DistributionKind Poisson { get; } = new(
        "Poisson",
        [Any("mean").From(0, DiscreteLaws.LargestCount).Or("lambda", "rate")],
        x => DiscreteLaws.Poisson(x[0]))
    {
        IsWhole = true,
    };

    public static DistributionKind Integer { get; } =
        new("Integer", [End("low"), End("high")], x => DiscreteLaws.Integer(x[0], x[1]))
        {
            OtherNames = ["Int", "DiscreteUniform"],
            Conditions = [Ordered(0, 1)],
            IsWhole = true,
        };

    public static IReadOnlyList<DistributionKind> All { get; } =
    [
        Uniform, Normal, LogNormal, LogUniform, Triangular, Pert, TruncatedNormal, Exponential, Gamma, Weibull, Beta,
        Gumbel, StudentT, Bernoulli, Binomial, Poisson, Integer,
    ];

    /// <summary>Letter case, spaces and hyphens do not matter, as in 'Log-normal'.</summary>
    public static DistributionKind? Named(string name)
    {
        string letters = string.Concat(name.Where(character => character is not (' ' or '-' or '_' or '\'' or '’')));
        return All.FirstOrDefault(kind =>
            kind.OtherNames.Append(kind.Name).Contains(letters, StringComparer.OrdinalIgnoreCase));
    }

    private static DistributionKind ThreePoint(string name, Func<double, double, double, Law> law) =>
        new(name, [Any("low"), Any("mode"), Any("high")], x => law(x[0], x[1], x[2]))
        {
            Conditions =
                [Ordered(0, 2), (x => x[0] <= x[1] && x[1] <= x[2], "its mode must be from its low to its high")],
        };

    private static (Func<double[], bool>, string) Ordered(int low, int high) =>
        (x => x[low] <= x[high], "its low must be below its high");

    private static KindArgument Shape(string name) =>
        Positive(name).From(SolvedLaws.LeastShape, SolvedLaws.LargestShape);

    private static KindArgument End(string name) => Any(name).Whole().From(-LargestInteger, LargestInteger);

    /// <summary>The mean with a standard deviation, or with a coefficient of variation.</summary>
    private static DistributionKind.Form[] Moments(
        Func<string, KindArgument> mean,
        Func<double, double, double[]> fromMeanAndSd) =>
    [
        new([mean("mean"), Positive("sd")], x => fromMeanAndSd(x[0], x[1])),
        new([mean("mean"), Positive("cv")], x => fromMeanAndSd(x[0], Math.Abs(x[0]) * x[1])),
    ];

    private static double[] LogMoments(double mean, double variation)
    {
        double variance = SpecialFunctions.Log1p(variation * variation);
        return [Math.Log(mean) - (variance / 2), Math.Sqrt(variance)];
    }

    private static double[] WeibullOfMoments(double mean, double sd)
    {
        double shape = ContinuousLaws.WeibullShape(sd / mean);
        return [shape, mean / SpecialFunctions.Gamma(1 + (1 / shape))];
    }

    private static double[] GumbelOfMoments(double mean, double sd)
    {
        double scale = sd * Math.Sqrt(6) / Math.PI;
        return [mean - (Constants.EulerMascheroni * scale), scale];
    }

    /// <summary>The first two are the mean's distances from the low and the high end.</summary>
    private static double[] BetaOfMoments(double above, double below, double sd)
    {
        double sum = (above / sd * (below / sd)) - 1;
        return [sum * above / (above + below), sum * below / (above + below)];
    }
}
