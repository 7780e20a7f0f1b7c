using CsCheck;
using MathNet.Numerics.Integration;

namespace LatticeQmc.Tests;

/// <summary>
/// The exact errors of integrands that keep a promise with equality, from their Fourier coefficients on the dual
/// lattice.
/// </summary>
public class KeptPromiseTests
{
    private static readonly Gen<double> Size =
        Gen.OneOf(Gen.Const(0.0), Gen.Int[-150, 150].Select(hundredths => hundredths / 100.0));

    [Fact]
    public void No_product_of_cubics_and_waves_exceeds_the_second_order_bound()
    {
        var samples = Gen.Select(
            Gen.Int[2, 40],
            Gen.Long[0, 40].Array[1, 3],
            Size.Array[4].Array[3],
            Gen.Int[1, 80].Array[3],
            Gen.Bool);
        Expect.ForAll(samples, 150, sample =>
        {
            (int n, long[] z, double[][] sizes, int[] waves, bool withOrders) = sample;
            Factor[] factors = [.. z.Select((_, j) =>
                new Factor(sizes[j][0], sizes[j][1], sizes[j][2], sizes[j][3] / waves[j] / waves[j], waves[j]))];
            Assert.InRange(ErrorOverBound(n, z, factors, withOrders), 0, 1);
        });
    }

    [Theory]
    [InlineData(7, false)]
    [InlineData(16, false)]
    [InlineData(21, true)]
    [InlineData(32, true)]
    public void Integrands_built_to_hurt_a_rule_come_close_to_the_bound_and_stay_under_it(int n, bool withOrders)
    {
        // These second derivatives are the ones that make a single cosine coefficient largest.
        Factor Hostile(int h) => h % 2 == 0
            ? new(-1, 1, 0, 2 / Math.Pow(Math.PI * h, 2), h)
            : new(1, 0, 0, 0, h);
        Assert.InRange(ErrorOverBound(n, [1], [Hostile(n)], withOrders), 0.9, 1);

        IReadOnlyList<long> z = Make.Rule(n, 2, Make.SecondOrder("1")).GeneratingVector;
        for (int second = 1; second < n; second++)
        {
            int first = (int)Modular.Fold(second * z[1], n);
            Assert.InRange(ErrorOverBound(n, z, [Hostile(first), Hostile(second)], withOrders), 0, 1);
            Assert.InRange(
                ErrorOverBound(n, z, [new(0, 0, 0, 0.1, first), new(0, 0, 0, 0.1, second)], withOrders),
                0,
                1);
        }
    }

    [Fact]
    public void No_such_integrand_exceeds_the_first_order_bound_under_the_tent()
    {
        var samples =
            Gen.Select(Gen.Int[2, 40], Gen.Long[0, 40].Array[1, 3], Size.Array[2].Array[3], Gen.Int[1, 80].Array[3]);
        Expect.ForAll(samples, 100, sample =>
        {
            (int n, long[] z, double[][] sizes, int[] waves) = sample;
            Factor[] factors = [.. z.Select((_, j) => new Factor(sizes[j][0], 0, 0, sizes[j][1] / waves[j], waves[j]))];
            LatticeRule rule =
                Make.Given(n, z, new() { Bounds = new(Make.Sequence(factors.Select(factor => factor.Norm(1))), null) });
            Assert.InRange(ExactError(n, z, factors), 0, UnderTent(rule));
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void One_wave_all_but_attains_the_periodic_bound(int smoothness)
    {
        // cos(2 pi n x) has the error 1 / √2, and its derivative the mean square (2 pi n)^2α / 2.
        const int N = 13;
        double b = Math.Tau * N / Math.Pow(2, 0.5 / smoothness);
        LatticeRule rule = Make.Rule(N, 1, Make.Periodic(smoothness, bounds: new(Make.Sequence([b]), null)));
        Expect.Close(Math.Sqrt(Zeta.At(2 * smoothness).Value / 2), rule.ErrorBound, 1e-12);
    }

    [Theory]
    [InlineData(61)]
    [InlineData(64)]
    public void The_sampled_error_of_the_attained_integrand_is_the_attained_error(int n)
    {
        LatticeRule rule = Make.Rule(n, 4, Make.SecondOrder("j^-1"));
        var random = new Random(11);
        double meanSquare = Enumerable.Range(0, 6000).Average(_ =>
        {
            double[] shift = [.. rule.GeneratingVector.Select(_ => random.NextDouble())];
            double Tent(int k, int j) =>
                1 - Math.Abs((2 * (((k * rule.GeneratingVector[j] / (double)n) + shift[j]) % 1)) - 1);
            return Math.Pow(
                Enumerable.Range(0, n).Average(
                    k => Enumerable.Range(0, 4)
                        .Aggregate(1.0, (product, j) => product * (1 + ((Tent(k, j) - 0.5) / (j + 1))))) - 1,
                2);
        });
        Expect.Close(
            BoundReport.Measure(rule, new(), Execution.Default)[0].AttainedError.Value,
            Math.Sqrt(meanSquare),
            0.05);
    }

    private static double UnderTent(LatticeRule rule) => Guarantee.RootMeanSquare(
        rule,
        rule.PointCount,
        rule.Definition.Promise.Under(PointTransform.Tent),
        Execution.Default);

    /// <summary>With order bounds 4^l, halved b_j and quartered c_j make the same promise.</summary>
    private static double ErrorOverBound(int n, IReadOnlyList<long> z, Factor[] factors, bool withOrders)
    {
        double scale = withOrders ? 0.5 : 1;
        Sequence first = Make.Sequence(factors.Select(factor => scale * factor.Norm(1)));
        Sequence second = Make.Sequence(factors.Select(factor => scale * scale * factor.Norm(2)));
        Promise promise = Make.SecondOrder(new(first, withOrders ? Make.Sequence("4^l") : null), second);
        double error = ExactError(n, z, factors);
        return error == 0 ? 0 : error / Make.Given(n, z, promise).ErrorBound.Value;
    }

    /// <summary>
    /// Sums the squared coefficients with h · z = 0 modulo n, without h = 0. No term is negative, so nothing cancels.
    /// </summary>
    private static double ExactError(int n, IReadOnlyList<long> z, Factor[] factors)
    {
        double[] byResidue = new double[n];
        for (int j = 0; j < factors.Length; j++)
        {
            double[] own = new double[n], before = [.. byResidue];
            for (int h = 1; h <= 100 * n; h++)
            {
                double square = Math.Pow(factors[j].Cosine(h), 2);
                own[h * z[j] % n] += square;
                own[(n - (h * z[j] % n)) % n] += square;
            }

            for (int residue = 0; residue < n; residue++)
            {
                byResidue[residue] +=
                    own[residue] + Enumerable.Range(0, n).Sum(part => own[part] * before[(residue - part + n) % n]);
            }
        }

        return Math.Sqrt(byResidue[0]);
    }

    /// <summary>
    /// Linear x + Square x² + Cubic x³ + Wave cos(π Frequency x), plus the constant that makes its mean 1.
    /// </summary>
    private sealed record Factor(double Linear, double Square, double Cubic, double Wave, int Frequency)
    {
        public double Cosine(int h)
        {
            double sign = h % 2 == 0 ? 1 : -1, k = Math.Pow(Math.PI * h, 2);
            double ofPolynomial =
                ((Linear * (sign - 1)) + (2 * Square * sign) + (Cubic * ((3 * sign) - (6 * (sign - 1) / k)))) / k;
            return ofPolynomial + (h == Frequency ? Wave / 2 : 0);
        }

        public double Norm(int order)
        {
            double k = Math.PI * Frequency;
            double Derivative(double x) => order == 1
                ? Linear + (2 * Square * x) + (3 * Cubic * x * x) - (Wave * k * Math.Sin(k * x))
                : (2 * Square) + (6 * Cubic * x) - (Wave * k * k * Math.Cos(k * x));
            return Math.Sqrt(GaussLegendreRule.Integrate(x => Math.Pow(Derivative(x), 2), 0, 1, 256));
        }
    }
}
