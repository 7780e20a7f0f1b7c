using MathNet.Numerics.Distributions;
using static System.Math;
using static LatticeQmc.Benchmarks.Terms;

namespace LatticeQmc.Benchmarks;

/// <summary>
/// Sixteen test integrands from the literature, all on the unit cube: the method is not told which of them hide normal
/// variables. The integrals come from closed forms or from quadrature, and are good to 2e-8 or better.
/// </summary>
internal static class PublishedProblems
{
    private static readonly double[] GenzCentre = Table(10, j => j * Sqrt(2) % 1);
    private static readonly double[] GenzShape = Table(10, j => j * (Sqrt(5) - 1) / 2 % 1);
    private static readonly double[] Oscillatory = Genz(9), ProductPeak = Genz(7.25);
    private static readonly double[] CornerPeak = Genz(1.85), Gaussian = Genz(7.03);
    private static readonly double[] SobolA = [0, 1, 4.5, 9, 99, 99, 99, 99];
    private static readonly double[] InverseSquares = Table(100, j => 1.0 / (j * j));
    private static readonly double[] ReversedSquares = Table(30, j => InverseSquares[30 - j]);

    // The principal components of Brownian motion at the times i / 16, by time.
    private static readonly double[][] Brownian =
    [
        .. Enumerable.Range(1, 16).Select(
            i => Table(16, k => Sin(i * ((2 * k) - 1) * PI / 33) / (4 * Sqrt(33) * Sin(((2 * k) - 1) * PI / 66)))),
    ];

    public static Problem[] All { get; } =
    [
        new("borehole", 8, Borehole, 77.6513165205249),
        new("wing_weight", 10, WingWeight, 268.07523683174327),
        new("otl_circuit", 6, OtlCircuit, 5.434054096164347),
        new("piston", 7, Piston, 0.4624962362010359),
        new("robot_arm", 8, RobotArm, 1.0260803535348637),
        new("ishigami", 3, Ishigami, 3.5),
        new("sobol_g", 8, x => Product(x, (t, j) => (Abs((4 * t) - 2) + SobolA[j]) / (1 + SobolA[j])), 1),
        new("genz_oscillatory", 10, x => Cos((2 * PI * GenzCentre[0]) + Dot(x, Oscillatory)), 0.43663137993865064),
        new(
            "genz_product_peak",
            10,
            x => 1 / Product(x, (t, j) => (1 / Square(ProductPeak[j])) + Square(t - GenzCentre[j])),
            1.1946582012997218e-05),
        new("genz_corner_peak", 10, x => Pow(1 + Dot(x, CornerPeak), -11), 0.001547443925161367),
        new(
            "genz_gaussian",
            10,
            x => Exp(-Sum(x, (t, j) => Square(Gaussian[j] * (t - GenzCentre[j])))),
            0.4787560937899031),
        new("reciprocal_100", 100, x => 1 / (1 + Dot(x, InverseSquares)), 0.5661011485914874),
        new("reciprocal_reversed_30", 30, x => 1 / (1 + Dot(x, ReversedSquares)), 0.5698944319947067),
        new(
            "keister_5",
            5,
            x => Pow(PI, 2.5) * Cos(Sqrt(Sum(x, (t, _) => Square(Quantiles.StandardNormal(t))) / 2)),
            1.1353239910124924),
        new("asian_pca_16", 16, AsianCall, 6.057896912293291),
        new("mvn_orthant_10", 9, Orthant, 1 / 11.0),
    ];

    /// <summary>Genz (1984), with the sums of coefficients of Barthelmann, Novak and Ritter (2000).</summary>
    private static double[] Genz(double sum) => Array.ConvertAll(GenzShape, c => sum * c / GenzShape.Sum());

    private static double In(double t, double low, double high) => low + ((high - low) * t);

    /// <summary>Morris, Mitchell and Ylvisaker (1993), with every input uniform.</summary>
    private static double Borehole(double[] x)
    {
        double radius = In(x[0], 0.05, 0.15), influence = In(x[1], 100, 50000);
        double upper = In(x[2], 63070, 115600), lower = In(x[4], 63.1, 116);
        double head = In(x[3], 990, 1110) - In(x[5], 700, 820);
        double pipe = 2 * In(x[6], 1120, 1680) / (Square(radius) * In(x[7], 9855, 12045));
        return 2 * PI * head / ((Log(influence / radius) * ((1 / upper) + (1 / lower))) + pipe);
    }

    /// <summary>Forrester, Sobester and Keane (2008).</summary>
    private static double WingWeight(double[] x)
    {
        double area = In(x[0], 150, 200), sweep = Cos(In(x[3], -10, 10) * PI / 180);
        double shape = Pow(In(x[2], 6, 10) / Square(sweep), 0.6) * Pow(In(x[5], 0.5, 1), 0.04)
            * Pow(100 * In(x[6], 0.08, 0.18) / sweep, -0.3);
        double load = Pow(In(x[1], 220, 300), 0.0035) * Pow(In(x[4], 16, 45), 0.006)
            * Pow(In(x[7], 2.5, 6) * In(x[8], 1700, 2500), 0.49);
        return (0.036 * Pow(area, 0.758) * shape * load) + (area * In(x[9], 0.025, 0.08));
    }

    /// <summary>Ben-Ari and Steinberg (2007).</summary>
    private static double OtlCircuit(double[] x)
    {
        double divider = In(x[1], 25, 70), feedback = In(x[2], 0.5, 3);
        double bias = 12 * divider / (In(x[0], 50, 150) + divider);
        double gain = In(x[5], 50, 300) * (In(x[4], 0.25, 1.2) + 9);
        return ((gain * (bias + 0.74 + (0.74 * feedback / In(x[3], 1.2, 2.5)))) + (11.35 * feedback))
            / (gain + feedback);
    }

    /// <summary>Kenett and Zacks (1998).</summary>
    private static double Piston(double[] x)
    {
        double mass = In(x[0], 30, 60), area = In(x[1], 0.005, 0.02), start = In(x[2], 0.002, 0.01);
        double spring = In(x[3], 1000, 5000), pressure = In(x[4], 90000, 110000);
        double force = (pressure * area) + (19.62 * mass) - (spring * start / area);
        double gas = pressure * start * In(x[5], 290, 296) / In(x[6], 340, 360);
        double stroke = (Sqrt(Square(force) + (4 * spring * gas)) - force) / (2 * spring);
        return 2 * PI * Sqrt(mass / (spring + (gas / Square(stroke))));
    }

    /// <summary>An and Owen (2001): four angles, then four lengths.</summary>
    private static double RobotArm(double[] x)
    {
        System.Numerics.Complex tip = 0;
        double angle = 0;
        for (int segment = 0; segment < 4; segment++)
        {
            angle += 2 * PI * x[segment];
            tip += System.Numerics.Complex.FromPolarCoordinates(x[4 + segment], angle);
        }

        return tip.Magnitude;
    }

    /// <summary>Ishigami and Homma (1990).</summary>
    private static double Ishigami(double[] x) =>
        (Sin(In(x[0], -PI, PI)) * (1 + (0.1 * Pow(In(x[2], -PI, PI), 4)))) + (7 * Square(Sin(In(x[1], -PI, PI))));

    /// <summary>At the money at 100 for a year, with interest 0.05 and volatility 0.2.</summary>
    private static double AsianCall(double[] x)
    {
        double[] normals = Array.ConvertAll(x, Quantiles.StandardNormal);
        double mean = Sum(x, (_, i) => 100 * Exp((0.03 * (i + 1) / 16) + (0.2 * Dot(normals, Brownian[i])))) / 16;
        return Exp(-0.05) * Max(mean - 100, 0);
    }

    /// <summary>
    /// The chance that ten normals with correlation 1/2 are all negative, conditioned in turn as by Genz (1992).
    /// </summary>
    private static double Orthant(double[] x)
    {
        double chance = 0.5, product = 0.5, mean = 0;
        for (int i = 1; i <= x.Length; i++)
        {
            // Column i of the Cholesky factor is constant below the diagonal.
            mean += Quantiles.StandardNormal(x[i - 1] * chance) / Sqrt(2.0 * i * (i + 1));
            chance = Normal.CDF(0, 1, -mean / Sqrt((i + 2) / (2.0 * (i + 1))));
            product *= chance;
        }

        return product;
    }
}
