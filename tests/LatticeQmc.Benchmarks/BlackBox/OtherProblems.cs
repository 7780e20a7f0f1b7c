using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using static System.Math;
using static LatticeQmc.Benchmarks.Terms;

namespace LatticeQmc.Benchmarks;

/// <summary>
/// Integrands that are meant to be awkward: kinks, jumps, peaks, singularities, heavy tails, 1 to 1000 variables.
/// </summary>
internal static class OtherProblems
{
    /// <summary>These were at hand, beside the published ones, while the method's constants were chosen.</summary>
    public static Problem[] Tuning() =>
    [
        new("exp_1", 1, x => Exp(3 * x[0]), (Exp(3) - 1) / 3),
        new("jump_1", 1, x => x[0] < 0.3183 ? 1 + x[0] : 2, 0.3183 + (Square(0.3183) / 2) + (2 * (1 - 0.3183))),
        new("step_1", 1, x => x[0] < 0.7071 ? 1 : 0, 0.7071),
        new("root_singular_2", 2, x => Pow(x[0], -0.25) * (1 + Sqrt(x[1])), 4 / 3.0 * 5 / 3),
        new("disc_2", 2, x => Square(x[0]) + Square(x[1]) < 1 ? 1 : 0, PI / 4),
        Smooth(
            "two_peaks_2",
            2,
            200,
            x => Exp(-40 * (Square(x[0] - 0.3) + Square(x[1] - 0.2)))
                + (2 / (1 + (90 * (Square(x[0] - 0.7) + Square(x[1] - 0.8)))))),
        new("hinge_3", 3, x => 1 + Max(0, x.Sum() - 2.2), 1 + (Pow(0.8, 4) / 24)),
        new("maximum_5", 5, x => x.Max(), 5 / 6.0),
        Smooth(
            "friedman_5",
            5,
            12,
            x => (10 * Sin(PI * x[0] * x[1])) + (20 * Square(x[2] - 0.5)) + (10 * x[3]) + (5 * x[4])),
        Smooth(
            "rational_5",
            5,
            14,
            x => (1 + (x[0] * x[1]) + Sin(2 * x[2] * x[4])) / (0.6 + (x[3] * x[0]) + Square(x[1] - x[2]))),
        Smooth(
            "impedance_4",
            4,
            28,
            x => Sqrt(Square(1 + (2 * x[0])) + Square(((1 + (3 * x[1])) * (0.5 + x[2])) - (2 / (0.5 + x[3] + x[1]))))),
        Separable("genz_kink_6", 6, (t, j) => Exp(-(3 - (0.4 * j)) * Abs(t - Kink(j))), Kink),
        Separable("genz_jump_6", 6, (t, j) => j < 2 && t > Kink(j) ? 0 : Exp(t / (1.0 + j)), Kink),
        Separable("narrow_gaussian_4", 4, (t, j) => Exp(-25 * Square(t - Kink(j))), Kink),
        Separable("equal_product_20", 20, (t, _) => 1 + (0.6 * (t - 0.5)), Kink),
        Separable("roots_30", 30, (t, _) => Pow(t, 1 / 30.0), _ => 0.5),
        Corner("corner_peak_6", 6, 0.4),
        Waves("two_waves_12", Table(12, j => 3.0 / j), Table(12, j => j % 3 == 0 ? -1.0 : 0.5)),
        Waves("two_waves_300", Table(300, j => 2 * Pow(j, -1.5)), Table(300, j => Pow(0.8, 300 - j))),
        new("chain_40", 40, x => Sum(x, (t, j) => j == 0 ? 0 : Square(t - Square(x[j - 1]))), 39 * 0.2),
        new("lognormal_sum_8", Normals(8), y => Exp(0.35 * y.Sum()), Exp(4 * Square(0.35))),
        new("lognormal_heavy_2", Normals(2), y => Exp(1.5 * y[0]) + Exp(y[1] - y[0]), Exp(1.125) + E),
        new("call_4", Normals(4), y => Max(0, Exp(0.15 * y.Sum()) - 1), (Exp(0.045) * Normal.CDF(0, 1, 0.3)) - 0.5),
        new("norm_6", Normals(6), y => Sqrt(Dot(y, y)), Sqrt(2) * SpecialFunctions.Gamma(3.5) / 2),
        new("mixed_laws_4", Variables("Gamma(3, 2)", "Weibull(1.5, 1)", "Beta(2, 5)", "Triangular(1, 2, 6)"),
            v => (v[0] * v[2]) + (Square(v[1]) * v[3]), (12 / 7.0) + (3 * SpecialFunctions.Gamma(1 + (2 / 1.5)))),
    ];

    /// <summary>These were written after the constants were fixed, and have changed none of them. Keep it so.</summary>
    public static Problem[] HeldOut() =>
    [
        new("log_singular_1", 1, x => -Log(x[0]), 1),
        new("fast_wave_1", 1, x => 1 + Sin(75 * x[0]), 1 + ((1 - Cos(75)) / 75)),
        new("staircase_1", 1, x => Floor(7.3 * x[0]), (21 + (7 * 0.3)) / 7.3),
        new("distance_2", 2, x => double.Hypot(x[0], x[1]), (Sqrt(2) + Asinh(1)) / 3),
        Smooth("camel_2", 2, 20, x => SixHumpCamel((4 * x[0]) - 2, (2 * x[1]) - 1)),
        new("simplex_3", 3, x => x.Sum() < 1.3 ? 1 : 0, (Pow(1.3, 3) - (3 * Pow(0.3, 3))) / 6),
        Smooth("near_pole_3", 3, 90, x => 1 / (0.05 + x[0] + (x[1] * x[2]))),
        new("median_3", 3, x => Square(x.Sum() - x.Max() - x.Min()), 0.3),
        Smooth(
            "beam_4",
            4,
            20,
            x =>
                Sqrt(Square(4 + x[0]) + Square((9 + (3 * x[1])) / Square(2 + x[2]))) / ((2 + x[2]) * Pow(1 + x[3], 3))),
        Smooth(
            "kinetics_5",
            5,
            14,
            x => (1 + x[0]) * (Exp(-2 * x[1] * (1 + x[4])) - Exp(-(3 + x[2]) * (1 + x[4])))
                / (3 + x[2] - (2 * x[1]) + x[3])),
        Smooth(
            "network_6",
            6,
            12,
            x => 2 + Tanh((2 * x[0]) - x[1] + x[2] - 1)
                + (Tanh(x[3] + x[4] - (2 * x[0])) * Tanh(1 + x[5] - (2 * x[2])))),
        Separable(
            "product_peak_5",
            5,
            (t, j) => 1 / ((1.0 / Square(6 - j)) + Square(t - Kink(j + 3))),
            j => Kink(j + 3)),
        Separable("genz_kink_12", 12, (t, j) => Exp(-4.0 / (1 + j) * Abs(t - Kink(j + 7))), j => Kink(j + 7)),
        Separable("genz_jump_4", 4, (t, j) => j == 2 && t > Kink(j) ? 0 : Exp(0.8 * t), Kink),
        Separable("genz_gaussian_25", 25, (t, j) => Exp(-Square(3.0 / (1 + j) * (t - Kink(j + 1)))), Kink),
        Separable("kinks_1000", 1000, (t, j) => 1 + (Abs(t - 0.4) / Square(1000 - j)), _ => 0.4),
        Corner("corner_peak_15", 15, 0.05),
        Waves("two_waves_50", Table(50, j => 4 * Pow(0.7, j)), Table(50, j => j % 5 == 0 ? 0.6 : 0.01)),
        Waves("two_waves_1000", Table(1000, j => 1.0 / j), Table(1000, j => (3 * Pow(-0.5, j % 997)) + 1e-4)),
        new(
            "alternating_products_10",
            10,
            x => Sum(x, (_, i) => Pow(-1, i) * Product(x, (t, j) => j <= i ? t : 1)),
            (1 - Pow(2, -10)) / 3),
        new("probit_7", Normals(7), y => Normal.CDF(0, 1, 1 + (0.5 * y.Sum())), Normal.CDF(0, 1, 1 / Sqrt(2.75))),
        new("exceedance_3", Normals(3), y => y.Sum() > 3 ? 1 : 0, Normal.CDF(0, 1, -Sqrt(3))),
        new(
            "larger_lognormal_2",
            Normals(2),
            y => Exp(0.6 * Max(y[0], y[1])),
            2 * Exp(0.18) * Normal.CDF(0, 1, 0.6 / Sqrt(2))),
        new("square_exponent_3", Normals(3), y => Exp(0.15 * Dot(y, y)), Pow(0.7, -1.5)),
        new(
            "portfolio_20",
            Normals(20),
            y => Sum(y, (t, j) => j == 0 ? 0 : Exp((0.3 * y[0]) + (0.2 * t))),
            19 * Exp(0.065)),
        new(
            "first_failure_3",
            Variables("Exponential(1)", "Exponential(2)", "Exponential(0.5)"),
            v => v.Min(),
            1 / 3.5),
        new(
            "ratio_3",
            Variables("LogNormal(1, 0.4)", "Gamma(6, 1)", "LogUniform(1, 100)"),
            v => v[0] * Sqrt(v[2]) / v[1],
            Exp(1.08) * 18 / Log(100) / 5),
    ];

    private static double SixHumpCamel(double x, double y) =>
        ((4 - (2.1 * x * x) + (Pow(x, 4) / 3)) * x * x) + (x * y) + (4 * y * y * ((y * y) - 1));

    private static double Kink(int j) => 0.2 + (0.6 * ((j + 1) * Sqrt(3) % 1));

    private static IndependentInputs Variables(params string[] laws) =>
        IndependentInputs.Named([.. laws.Select((law, j) => ($"v{j}", new DistributionText("v", law).Parse()))]);

    private static IndependentInputs Normals(int count) => Variables([.. Enumerable.Repeat("Normal(0, 1)", count)]);

    /// <summary>The integral is from a product of Gauss rules.</summary>
    private static Problem Smooth(string name, int dimension, int nodes, Func<double[], double> function)
    {
        var rule = new GaussLegendreRule(0, 1, nodes);
        double[] abscissas = rule.Abscissas, weights = rule.Weights, x = new double[dimension];
        return new(name, dimension, function, From(0));

        double From(int j) => j == dimension ? function(x) : Sum(abscissas, (node, i) =>
        {
            x[j] = node;
            return weights[i] * From(j + 1);
        });
    }

    /// <summary>A product of factors, each smooth on both sides of one point.</summary>
    private static Problem Separable(
        string name,
        int dimension,
        Func<double, int, double> factor,
        Func<int, double> split)
    {
        return new(
            name,
            dimension,
            x => Product(x, factor),
            Product(new double[dimension], (_, j) => Part(j, 0, split(j)) + Part(j, split(j), 1)));

        double Part(int j, double from, double to) => GaussLegendreRule.Integrate(t => factor(t, j), from, to, 1024);
    }

    /// <summary>(1 + c Σ x)^-(s + 1), whose integral is 1 / Π (1 + j c).</summary>
    private static Problem Corner(string name, int dimension, double c) =>
        new(
            name,
            dimension,
            x => Pow(1 + (c * x.Sum()), -dimension - 1),
            1 / Product(new double[dimension], (_, j) => 1 + ((j + 1) * c)));

    /// <summary>Two ridges in different directions, which no single index can stand for.</summary>
    private static Problem Waves(string name, double[] first, double[] second)
    {
        return new(
            name,
            first.Length,
            x => 2 + Cos(Dot(x, first)) + Cos(Dot(x, second)),
            2 + Mean(first) + Mean(second));

        static double Mean(double[] c) => Cos(c.Sum() / 2) * Product(c, (t, _) => Sin(t / 2) / (t / 2));
    }
}
