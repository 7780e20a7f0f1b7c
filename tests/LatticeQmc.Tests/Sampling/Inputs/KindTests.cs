using CsCheck;
using MathNet.Numerics.Distributions;

namespace LatticeQmc.Tests;

public class KindTests
{
    private static readonly double[] Probabilities = [1e-12, 0.5, 1 - 1e-12];

    /// <summary>
    /// The mean, the variance, and the quantiles at <see cref="Probabilities"/>. They are from mpmath at 40 digits:
    /// quadrature of each textbook density or a sum of its masses, and bisection of its distribution function.
    /// </summary>
    public static TheoryData<string, double, double, double, double, double> Reference => new()
    {
        { "Uniform(2, 5)", 3.5, 0.75, 2.000000000003, 3.5, 4.999999999997 },
        { "LogUniform(1, 100)", 21.497576854210966, 623.4818205349467, 1.0000000000046052, 10, 99.9999999995395 },
        {
            "Triangular(0, 2, 6)",
            2.6666666666666665, 1.5555555555555556, 3.4641016151377547e-06, 2.5358983848622456, 5.999995101074702
        },
        { "Normal(10, 2)", 10, 4, -4.068967650602264, 10, 24.06897382009567 },
        { "Normal(p10 = 3, p90 = 9)", 6, 5.479871043399702, -10.467110683084687, 6, 22.467117904206614 },
        {
            "TruncatedNormal(10, 5, 8, 20)",
            12.483746457012387, 8.743227143928252, 8.00000000000859, 12.074795300170296, 19.999999999941412
        },
        {
            "N(0, 1, min = 3)",
            3.2830986549304364, 0.07055918678526811, 3.0000000000003046, 3.2051549205989334, 7.904055082655849
        },
        {
            "LogNormal(1, 0.5)",
            3.080216848918031, 2.694758124344948, 0.0806818276845532, 2.718281828459045, 91.58279760979337
        },
        { "LogNormal(mean = 120, sd = 30)", 120, 900, 20.59697172967353, 116.41710001743982, 658.006994824056 },
        {
            "LogNormal(p5 = 2, p95 = 8)",
            4.371406640324984, 3.713389756338172, 0.20637462509722426, 4, 77.52901206360951
        },
        {
            "LogNormal(0, 0.5, low = 2)",
            2.5682621594477792, 0.36368324149220493, 2.0000000000005427, 2.3803618192680247, 39.92376525220128
        },
        { "Pert(2, 3, 7)", 3.5, 0.75, 2.000000313425744, 3.3833612969625944, 6.994991372311043 },
        {
            "Pert(0, 0, 1)",
            0.16666666666666666, 0.01984126984126984, 2.0000000000008e-13, 0.12944943670387585, 0.9960189459082517
        },
        {
            "Beta(2, 5)",
            0.2857142857142857, 0.025510204081632654, 2.581989786361007e-07, 0.26444998329565994, 0.9972166390567536
        },
        { "Beta(2, 3, -10, 30)", 6, 64, -9.999983670063937, 5.429102725295582, 29.99748013679511 },
        { "Beta(mean = 0.25, sd = 0.1)", 0.25, 0.01, 0.00031486647254216123, 0.2404543886257746, 0.9247372898489997 },
        { "Gamma(2.5, 3)", 7.5, 22.5, 7.686965245245804e-05, 6.527190286643291, 97.8580237838753 },
        { "Gamma(mean = 6, sd = 2)", 6, 4, 0.13087138222977657, 5.779300789580248, 32.138213965894195 },
        {
            "Gamma(2, 3, low = 10, high = 40)",
            13.687874489056812, 12.544051577328368, 10.000000000003899, 12.632127810562837, 39.999999978527896
        },
        { "Exponential(4)", 0.25, 0.0625, 2.50000000000125e-13, 0.17328679513998632, 6.90776080947334 },
        { "Exponential(mean = 2, low = 30)", 32, 4, 30.000000000002, 31.38629436111989, 85.26208647578672 },
        {
            "Weibull(scale = 2, shape = 1.5)",
            1.8054905859018673, 1.502761139255728, 2.0000000000006667e-08, 1.5664395375493028, 18.27938235917908
        },
        { "Weibull(mean = 2, sd = 1)", 2, 1, 4.396744772519324e-06, 1.8967041067298465, 10.956890319729844 },
        {
            "Gumbel(10, 2)",
            11.154431329803066, 6.579736267392906, 3.362121809928088, 10.733025841163329, 65.26208647578572
        },
        { "Gumbel(mean = 10, cv = 0.3)", 10, 9, 0.8865417896961358, 9.507147232727924, 73.28134845936628 },
        { "Gumbel(mean = 10, sd = 3)", 10, 9, 0.8865417896961358, 9.507147232727924, 73.28134845936628 },
        {
            "Gumbel(10, 2, high = 12)",
            9.805792810531338, 1.6575825446511756, 3.335669512827152, 9.88152609902583, 11.999999999994564
        },
        { "StudentT(7, 1, 2)", 1, 5.6, -207.0436585252944, 1, 209.0443163807411 },
        { "StudentT(300)", 0, 1.0067114093959733, -7.341323842178773, 0, 7.3413273346631325 },
        { "Bernoulli(0.005)", 0.005, 0.004975, 0, 0, 1 },
        { "Binomial(20, 0.3)", 6, 4.2, 0, 6, 20 },
        { "Binomial(5000, 0.999)", 4995, 4.995, 4973, 4995, 5000 },
        { "Poisson(3.5)", 3.5, 3.5, 0, 3, 23 },
        { "Poisson(10000)", 10000, 10000, 9305, 10000, 10711 },
        { "Poisson(3, low = 1, high = 6)", 2.9979633401221997, 2.014252471161145, 1, 3, 6 },
        { "Integer(-2, 4)", 1, 4, -2, 1, 4 },
        { "Discrete(10: 0.8, 1: 20%)", 8.2, 12.96, 1, 10, 10 },
        { "Data(4.5, 1, 9, 1, 2)", 3.5, 9.2, 1, 2, 9 },
    };

    public static TheoryData<string> Texts => [.. Reference.Select(row => (string)row[0])];

    [Fact]
    public void The_reference_has_every_kind() => Assert.All(DistributionKinds.All, kind =>
        Assert.Contains(Reference, row => ((string)row[0]).StartsWith(kind.Name + "(", StringComparison.Ordinal)));

    [Theory]
    [MemberData(nameof(Reference))]
    public void Matches_an_independent_source(
        string text,
        double mean,
        double variance,
        double first,
        double median,
        double last)
    {
        Distribution distribution = Parse(text);
        Assert.All(
            [first, median, last],
            (value, at) => Expect.Close(value, distribution.Quantile(Probabilities[at]), 1e-9));

        (double Value, double Weight)[] nodes =
            [.. distribution.IsDiscrete ? Steps(distribution) : Nodes(distribution)];
        Assert.InRange(nodes.Sum(node => node.Weight * (node.Value - mean)) / Math.Sqrt(variance), -1e-7, 1e-7);
        Expect.Close(variance, nodes.Sum(node => node.Weight * Math.Pow(node.Value - mean, 2)), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Texts))]
    public void Rises_reads_back_from_its_text_and_is_inverted(string text)
    {
        Distribution distribution = Parse(text), again = Parse(distribution.Text);
        Assert.Equal(distribution.Text, again.Text);
        Assert.True(double.IsFinite(distribution.Quantile(0)) && double.IsFinite(distribution.Quantile(1)));
        Expect.ForAll(Gen.Int[1, 9998].Select(step => step / 1e4), 40, p =>
        {
            double value = distribution.Quantile(p), located = distribution.Locate(value).Value.Lower;
            Assert.Equal(value, again.Quantile(p));
            Assert.True(value <= distribution.Quantile(p + 1e-4));
            Expect.Close(
                distribution.IsDiscrete ? value : p,
                distribution.IsDiscrete ? again.Quantile(located) : located,
                1e-8);
        });
    }

    /// <summary>The values are the first release's. A logarithm's last digit differs between systems.</summary>
    [Theory]
    [InlineData("Uniform(-pi, 2*pi)", 4.516039439535327)]
    [InlineData("Normal(3, 0.2)", 3.1774293118037753)]
    [InlineData("LogNormal(1, 0.5)", 4.235804520609446)]
    [InlineData("LogUniform(1, 90)", 38.70989906588855)]
    [InlineData("Triangular(1, 2, 6)", 4.063508326896292)]
    [InlineData("TruncatedNormal(1, 2, 1, inf)", 3.636021794607074)]
    [InlineData("TruncatedNormal(0, 1, 30, inf)", 30.05568585309164)]
    [InlineData("TruncatedNormal(0, 1, -inf, -9)", -9.02276803281623)]
    [InlineData("TruncatedNormal(10,5,8,20)", 15.370787270859918)]
    [InlineData("TruncatedNormal(0,1,-inf,inf)", 0.8871465590188761)]
    [InlineData("Exponential(4)", 0.4184941083929179)]
    [InlineData("Gamma(2.5, 3)", 11.215786646458412)]
    [InlineData("Gamma(0.05, 2)", 0.01853874215878892)]
    [InlineData("Weibull(2, 3)", 3.881467235742825)]
    [InlineData("Beta(2, 5)", 0.4314982222707258)]
    [InlineData("Beta(0.1, 0.3)", 0.7280380519792997)]
    [InlineData("Beta(2,2)", 0.7231491010945915)]
    public void Keeps_its_released_bits(string text, double value) =>
        Expect.Close(value, Parse(text).Quantile(0.8125), OperatingSystem.IsLinux() ? 0 : 1e-12);

    [Theory]
    [InlineData("gaussian(SD = 2, Mean = 1)", "Normal(1, 2)")]
    [InlineData("u(max = 3, min = -pi/pi)", "Uniform(-1, 3)")]
    [InlineData("Weibull(scale = 2, shape = 1)", "Weibull(1, 2)")]
    [InlineData("Pert(1, high = 9, most likely = 2)", "Pert(1, 2, 9)")]
    [InlineData("Log-normal(0,5; 1,25)", "LogNormal(0.5, 1.25)")]
    [InlineData("Beta(2, 5, 0, 1)", "Beta(2, 5)")]
    [InlineData("Normal(10, 5, min = 8)", "TruncatedNormal(10, 5, 8, Infinity)")]
    [InlineData("Gamma(2, 3, low = 0)", "Gamma(2, 3)")]
    [InlineData("Bernoulli(0.5%)", "Bernoulli(0.005)")]
    [InlineData("Uniform(3, 3)", "3")]
    [InlineData("Pert(3, 3, 3)", "3")]
    [InlineData("10 to 20", "Uniform(10, 20)")]
    [InlineData("Discrete(2, 1)", "Discrete(1: 0.5, 2: 0.5)")]
    [InlineData("Discrete(\"a, b: c\": 1/4, it's: 75%, never: 0)", "Discrete('a, b: c': 0.25, 'it''s': 0.75)")]
    [InlineData("Discrete(10-20: 0.5, 20-30: 0.5)", "Discrete('10-20': 0.5, '20-30': 0.5)")]
    public void Has_one_spelling(string text, string spelling)
    {
        Assert.Equal(spelling, Parse(text).Text);
        Assert.Equal(spelling, Parse(spelling).Text);
    }

    [Theory]
    [InlineData("Pert(1, 9, 5)", "mode must be from its low to its high (low 1, mode 9, high 5)")]
    [InlineData("Bernoulli(5)", "p must be from 0 to 1, and is 5")]
    [InlineData("Binomial(2.5, 0.5)", "n must be a whole number")]
    [InlineData("Integer(1, 6.5)", "high must be a whole number")]
    [InlineData("Poisson(-1)", "mean must be from 0")]
    [InlineData("StudentT(5, 1)", "takes 1 or 3, and not 2")]
    [InlineData("Normal(mean = 1)", "needs its mean and sd")]
    [InlineData("Normal(1, mean = 2)", "gives its mean twice")]
    [InlineData("Normal(1, 2, shape = 3)", "shape has no place")]
    [InlineData("Normal(width = 1, sd = 2)", "no argument 'width'")]
    [InlineData("Normal(mean = 1, 2)", "'2' has no name")]
    [InlineData("Normal(p10 = 9, p90 = 3)", "the smaller one for p10")]
    [InlineData("Normal(p10 = 1, p50 = 2, p90 = 9)", "p50 has no place")]
    [InlineData("LogNormal(p10 = -1, p90 = 3)", "no LogNormal has")]
    [InlineData("LogNormal(mean = 1, sigma = 2)", "needs its mu and sigma")]
    [InlineData("LogNormal(1000, 200)", "LogNormal(mean = 1000, sd = 200)")]
    [InlineData("Beta(mean = 0.5, sd = 0.6)", "no Beta has that mean and sd")]
    [InlineData("Beta(1,5, 2,5)", "decimal comma")]
    [InlineData("Gamma(2, 1, low = 500)", "units of the input")]
    [InlineData("Poisson(3, low = 1.2, high = 1.8)", "lies from its low")]
    [InlineData("Discrete(a: 0.7, b: 0.295)", "add up to 0.995")]
    [InlineData("Discrete(a: 0.7, b)", "'b' has no probability")]
    [InlineData("Discrete(a: 0.5, A: 0.5)", "twice")]
    [InlineData("Discrete()", "lacks a value")]
    [InlineData("5 ± 1", "Normal(5, 1)")]
    public void Refuses_with_the_input_and_the_reason(string text, string reason)
    {
        Expect.Refusal("Variable", reason, () => Parse(text));
        Expect.Refusal("Variable", "'load'", () => Parse(text));
    }

    [Fact]
    public void Any_text_gives_a_usable_distribution_or_a_refusal()
    {
        string[] numbers = ["0", "1", "-1", "0.5", "3", "1e-300", "1e300", "-1e308", "inf", "1e6", "x", "", "1e-9"];
        string[] names = ["mean", "sd", "low", "high", "p10", "p90", "p0", "median", "cv", "shape", "p", "rate"];
        string[] kinds = [.. DistributionKinds.All.Select(kind => kind.Name), "Discrete", "Data"];
        Gen<string> named = Gen.Select(AnyOf(names), AnyOf(numbers), (name, x) => $"{name} = {x}");
        Gen<string> texts = Gen.Select(
            AnyOf(kinds),
            AnyOf(numbers).Array[0, 3],
            named.Array[0, 3],
            (kind, first, rest) => $"{kind}({string.Join(", ", first.Concat(rest))})");
        Expect.ForAll(texts, 20_000, text =>
        {
            Distribution distribution = null;
            if (Record.Exception(() => distribution = Parse(text)) is { } fault)
            {
                Assert.IsType<LatticeInputException>(fault);
                return;
            }

            Assert.True(double.IsFinite(distribution.Quantile(0.3)));
            Assert.Equal(distribution.Quantile(0.3), Parse(distribution.Text).Quantile(0.3));
        });
    }

    [Fact]
    public void Discrete_inputs_are_presented_as_integers_or_labels()
    {
        Assert.Equal(3, Parse("Poisson(2)").Present(3));
        Assert.Equal(5_000_000_000, Parse("Integer(0, 1e10)").Present(5e9));
        Assert.Equal(1, Parse("Bernoulli(1)").Present(1));
        Assert.Equal("wood", Parse("Discrete(steel: 0.7, wood: 0.3)").Present(1));
        Assert.Equal(1.0, Parse("Discrete(1, 2.5)").Present(1));
        Assert.Equal(1.0, Parse("Data(1, 2)").Present(1));
    }

    [Fact]
    public void A_run_must_meet_a_rare_risk_or_an_outlier_but_not_every_measurement()
    {
        double[] even = [.. Enumerable.Range(0, 999).Select(at => (double)at)];
        Expect.Close(0.005, Parse("Bernoulli(0.005)").Law.RarestChance, 1e-12);
        Expect.Close(0.001, Parse("Discrete(a: 0.001, b: 0.999)").Law.RarestChance, 1e-12);
        Assert.Equal(0.5, ListedValues.Data(even).Law.RarestChance);
        Assert.Equal(0.001, ListedValues.Data([.. even, 1e5]).Law.RarestChance);
    }

    private static Distribution Parse(string text) => new DistributionText("load", text).Parse();

    private static Gen<string> AnyOf(string[] texts) => Gen.Int[0, texts.Length - 1].Select(at => texts[at]);

    /// <summary>The midpoint rule in z, for p = Φ(z), is accurate in the tails too.</summary>
    private static IEnumerable<(double, double)> Nodes(Distribution distribution) => Enumerable.Range(-2048, 4096)
        .Select(i => (i + 0.5) / 256)
        .Select(z => (distribution.Quantile(Normal.CDF(0, 1, z)), Normal.PDF(0, 1, z) / 256));

    /// <summary>The steps of the quantile function itself, each found by bisection.</summary>
    private static IEnumerable<(double, double)> Steps(Distribution distribution)
    {
        for (double start = 0; start < 1;)
        {
            (double value, double low, double high) = (distribution.Quantile(start), start, 1);
            while (high - low > 1.2e-16)
            {
                double middle = (low + high) / 2;
                (low, high) = distribution.Quantile(middle) == value ? (middle, high) : (low, middle);
            }

            yield return (value, high - start);
            start = high;
        }
    }
}
