using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace LatticeQmc.Tests;

public class DistributionTests
{
    public static TheoryData<string, double, double> Moments => new()
    {
        { "Uniform(-pi, 2*pi)", Math.PI / 2, 9 * Math.PI * Math.PI / 12 },
        { "normal( 3 , 1/20 )", 3, 0.0025 },
        { "LogNormal(1, 0.5)", Math.Exp(1.125), (Math.Exp(0.25) - 1) * Math.Exp(2.25) },
        { "LogUniform(1, exp(2))", (Math.Exp(2) - 1) / 2, (Math.Exp(2) - 1) / 2 },
        { "Triangular(1, 2, 6)", 3, 21 / 18.0 },
        { "Triangular(0, 0, 3)", 1, 0.5 },
        { "Triangular(0, 3, 3)", 2, 0.5 },
        { "TruncatedNormal(1, 2, 1, inf)", 1 + (2 * Math.Sqrt(2 / Math.PI)), 4 * (1 - (2 / Math.PI)) },
        { "TruncatedNormal(0, 1, -1, 1)", 0, 1 - (2 * Normal.PDF(0, 1, 1) / SpecialFunctions.Erf(Math.Sqrt(0.5))) },
        { "TruncatedNormal(0, 1, 30, inf)", Mills(30), 1 + (30 * Mills(30)) - (Mills(30) * Mills(30)) },
        { "TruncatedNormal(0, 1, -inf, -9)", -Mills(9), 1 + (9 * Mills(9)) - (Mills(9) * Mills(9)) },
        { "Exponential(4)", 0.25, 0.0625 },
        { "Gamma(2.5, 3)", 7.5, 22.5 },
        { "Gamma(0.05, 2)", 0.1, 0.2 },
        { "Gamma(1e4, 1)", 1e4, 1e4 },
        { "Weibull(2, 3)", 1.5 * Math.Sqrt(Math.PI), 9 * (1 - (Math.PI / 4)) },
        { "Beta(2, 5)", 2 / 7.0, 10 / 392.0 },
        { "Beta(0.1, 0.3)", 0.25, 0.03 / (0.16 * 1.4) },
        { "Beta(900, 100)", 0.9, 0.09 / 1001 },
    };

    [Theory]
    [MemberData(nameof(Moments))]
    public void Has_its_mean_and_variance(string text, double mean, double variance)
    {
        // The midpoint rule in z, for p = Φ(z), is accurate in the tails too.
        const double Step = 1.0 / 256;
        Func<double, double> quantile = Parse(text).Quantile;
        var nodes = Enumerable.Range(-2048, 4096)
            .Select(i => (i + 0.5) * Step)
            .Select(z => (Weight: Step * Normal.PDF(0, 1, z), Deviation: quantile(Normal.CDF(0, 1, z)) - mean))
            .ToArray();

        Assert.InRange(nodes.Sum(node => node.Weight * node.Deviation) / Math.Sqrt(variance), -1e-7, 1e-7);
        Expect.Close(variance, nodes.Sum(node => node.Weight * node.Deviation * node.Deviation), 1e-6);
    }

    [Fact]
    public void Gamma_and_beta_quantiles_invert_their_distribution_functions()
    {
        Gen<double> shapes = Gen.Int[-300, 600].Select(power => Math.Pow(10, power / 100.0));
        Gen<double> tails = Gen.Int[30, 1500].Select(power => Math.Pow(10, -power / 100.0));
        Expect.ForAll(Gen.Select(shapes, shapes, tails, Gen.Bool), 1500, drawn =>
        {
            (double a, double b, double tail, bool isLower) = drawn;
            double p = isLower ? tail : 1 - tail;
            AssertBrackets(p, SolvedLaws.Gamma(a, 1).Quantile(p), 1e300, x => isLower
                ? SpecialFunctions.GammaLowerRegularized(a, x) - p
                : 1 - p - SpecialFunctions.GammaUpperRegularized(a, x));
            AssertBrackets(p, SolvedLaws.Beta(a, b).Quantile(p), 1, x => isLower
                ? SpecialFunctions.BetaRegularized(a, b, x) - p
                : 1 - p - SpecialFunctions.BetaRegularized(b, a, 1 - x));
        });

        static void AssertBrackets(double p, double x, double end, Func<double, double> excess)
        {
            double slack = (1e-6 * x) + 1e-14;
            Assert.True(x < slack || excess(x - slack) <= 0, $"The quantile {x:R} of {p:R} is too large.");
            Assert.True(x + slack > end || excess(x + slack) >= 0, $"The quantile {x:R} of {p:R} is too small.");
        }
    }

    [Theory]
    [MemberData(nameof(Moments))]
    public void Is_finite_and_rises_over_the_closed_interval(string text, double mean, double variance)
    {
        double[] probabilities = [0, 1e-300, 1e-17, 1e-9, 0.01, 0.4999, 0.5, 0.99, 1 - 1e-9, Math.BitDecrement(1), 1];
        double[] values = Array.ConvertAll(probabilities, p => Parse(text).Quantile(p));

        Assert.All(values, value => Assert.True(double.IsFinite(value)));
        Assert.Equal(values.Order(), values);

        // A median is within one standard deviation of the mean.
        Assert.InRange(values[6], mean - Math.Sqrt(variance), mean + Math.Sqrt(variance));
    }

    [Theory]
    [InlineData("Gauss(0, 1)", "Normal(mean, sd)")]
    [InlineData("", "neither a number nor a known distribution")]
    [InlineData("Normal", "in brackets")]
    [InlineData("Normal(7", "CSV")]
    [InlineData("Normal(0,5, 1)", "decimal point")]
    [InlineData("Normal(0, j)", "sd, 'j', is not a finite number")]
    [InlineData("Normal(0, 0)", "sd must be positive")]
    [InlineData("Uniform(0, inf)", "high, 'inf', is not a finite number")]
    [InlineData("Uniform(3, 2)", "low must be below its high")]
    [InlineData("Uniform(-1e308, 1e308)", "largest double")]
    [InlineData("LogNormal(700, 10)", "largest double")]
    [InlineData("LogUniform(0, 1)", "low must be positive")]
    [InlineData("Triangular(0, 2, 1)", "mode must be")]
    [InlineData("TruncatedNormal(0, 1, 40, 50)", "within 35 sd")]
    [InlineData("TruncatedNormal(0, 1e9, 0, 1)", "wider")]
    [InlineData("Exponential(-1)", "rate must be positive")]
    [InlineData("Gamma(1e9, 1)", "shape must be from")]
    [InlineData("Weibull(0.001, 1)", "largest double")]
    [InlineData("Beta(1, 0)", "b must be positive")]
    public void Refuses_what_is_no_distribution(string text, string reason)
    {
        Expect.Refusal("Variable", reason, () => Parse(text));
        Expect.Refusal("Variable", "'load'", () => Parse(text));
    }

    [Fact]
    public void Has_one_text_for_every_spelling() => Assert.Equal("Uniform(0, 0.25)", Parse(" UNIFORM (-0,1/4) ").Text);

    private static Distribution Parse(string text) => new DistributionText("load", text).Parse();

    private static double Mills(double x) => Normal.PDF(0, 1, x) / Normal.CDF(0, 1, -x);
}
