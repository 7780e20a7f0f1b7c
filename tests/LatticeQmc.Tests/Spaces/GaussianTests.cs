using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace LatticeQmc.Tests;

public class GaussianTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(1.25)]
    [InlineData(4.5)]
    public void The_kernel_matches_quadrature(double decay)
    {
        // Nichols and Kuo's definition, for 1 / psi^2 = exp(c |t|).
        double Integral(Func<double, double> f, double from, double to) =>
            GaussLegendreRule.Integrate(t => f(t) * Math.Exp(decay * Math.Abs(t)), from, to, 128);
        double Phi(double t) => Normal.CDF(0, 1, t);
        foreach (int r in new[] { 0, 1, 30, 250, 499 })
        {
            double x = r / 1000.0, quantile = r == 0 ? -25 : Normal.InvCDF(0, 1, x);
            double expected =
                (2 * Integral(t => Phi(t) - x, quantile, 0)) - (2 * Integral(t => Phi(t) * Phi(t), -25, 0));
            Expect.Close(expected, ScaledKernel(decay, r, 1000) * GaussianKernel.TruePeak(decay).ToDouble(), 1e-9);
        }
    }

    [Theory]
    [InlineData(
        0.5,
        new[]
        {
            0.9999999742355741,
            0.9999860259531165,
            0.9844603906324636,
            0.03205930257597526,
            -0.34070964244534013,
        })]
    [InlineData(
        0.625,
        new[] { 0.9999999582148963, 0.9999801006471238, 0.9815495152766456, 0.02393213553865, -0.3213458644111759 })]
    [InlineData(
        2.5,
        new[]
        {
            0.9998952913653835,
            0.9939309783555529,
            0.7335113443619655,
            -0.02472814823917479,
            -0.06395855925635888,
        })]
    [InlineData(
        4.5,
        new[]
        {
            0.9581464792799119,
            0.7049487631751779,
            0.09466018604517555,
            -0.0013007448658326458,
            -0.0014509037218502804,
        })]
    [InlineData(
        9,
        new[]
        {
            0.0028050537814135953,
            3.746633652210091e-05,
            3.0269416824967317e-09,
            -1.9661574304148773e-10,
            -1.9661604342623403e-10,
        })]
    [InlineData(40, new[] { -0.0, -0.0, -0.0, -0.0, 0.0 })]
    public void The_table_is_well_within_its_rounding_bound_of_values_computed_with_forty_digits(
        double decay,
        double[] expected)
    {
        long[] distances = [1, 1000, 3_000_000, 777_777_777, 2_147_483_645];
        Assert.All(distances.Zip(expected), pair =>
            Assert.InRange(
                Math.Abs(ScaledKernel(decay, pair.First, 4_294_967_291) - pair.Second),
                0,
                GaussianKernel.For(decay).Rounding / 4));
    }

    [Theory]
    [InlineData(97, null)]
    [InlineData(128, "l!")]
    [InlineData(210, "(l!)^2")]
    public void The_bound_and_the_search_match_a_sum_over_all_sets(int n, string order)
    {
        double[] b = [0.9, 0.5, 0.4, 0.1], a = [1, 0.25, 0.5, 0], orders = Make.Values(order ?? "1", 4);
        double[] Table(double rate) =>
            [.. Enumerable.Range(0, n).Select(r => Theta((2 * rate) + 0.5, Math.Min(r, n - r) / (double)n))];
        double[][] kernels = [.. a.Select(Table)];
        double Square(List<long> z) => Slow.Subsets(z.Count).Sum(set => orders[set.Length - 1]
            * Enumerable.Range(0, z.Count).Aggregate(
                1.0,
                (
                    weight,
                    j) => weight * (set.Contains(j)
                        ? 4 * b[j] * b[j]
                        : Math.Pow(2 * Math.Exp(a[j] * a[j] / 2) * Normal.CDF(0, 1, a[j]), 2)))
            * Enumerable.Range(0, n)
                .Average(k => set.Aggregate(1.0, (product, j) => product * kernels[j][k * z[j] % n])));

        List<long> slow = [1];
        while (slow.Count < 4)
        {
            slow.Add(
                Slow.Least(
                    Slow.Gains(n, [1], _ => 1).ToDictionary(pair => pair.Key, pair => Square([.. slow, pair.Key]))));
        }

        LatticeRule rule = Make.Rule(
            n,
            4,
            Make.Gaussian(new(Make.Sequence(b), Make.Sequence(order)), Make.Sequence(a)));
        Assert.Equal(slow, rule.GeneratingVector);
        Expect.Close(Math.Sqrt(Square(slow)), rule.ErrorBound, 1e-9);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.3)]
    [InlineData(1.0)]
    [InlineData(2.0)]
    public void Sampled_errors_stay_under_the_bound(double rate)
    {
        // Both keep the promise with equality somewhere: the product of 1 + b y has no growth, and exp(a y) has b = a.
        double[] b = rate == 0 ? [1, 0.5, 0.25] : [rate, rate / 2, rate / 4];
        double F(double y, int j) =>
            rate == 0 ? 1 + (b[j] * Math.Clamp(y, -1 / b[j], 1 / b[j]) / 2) : Math.Exp(b[j] * y);
        double mean = rate == 0 ? 1 : Math.Exp(b.Sum(c => c * c / 2));
        Promise promise = rate == 0
            ? Make.Gaussian(new(Make.Sequence(b.Select(c => c / 3)), Make.Sequence("1.5^6")), Make.Sequence("0"))
            : Make.Gaussian(new(Make.Sequence(b), null), Make.Sequence(b));
        var random = new Random(5);
        foreach (int n in new[] { 2, 3, 4, 7, 30, 127 })
        {
            LatticeRule rule = Make.Rule(n, 3, promise);
            double meanSquare = Enumerable.Range(0, 1000).Average(_ =>
            {
                double[] shift = [random.NextDouble(), random.NextDouble(), random.NextDouble()];
                double Value(int k) =>
                    Enumerable.Range(0, 3).Aggregate(
                        1.0,
                        (product, j) => product * F(
                            Normal.InvCDF(0, 1, ((k * rule.GeneratingVector[j] / (double)n) + shift[j]) % 1),
                            j));
                return Math.Pow(Enumerable.Range(0, n).Average(Value) - mean, 2);
            });
            Assert.InRange(Math.Sqrt(meanSquare), 0, rule.ErrorBound.Value);
        }
    }

    [Fact]
    public void A_growth_rate_that_overflows_the_bound_is_reported_as_such()
    {
        List<string> warnings = [];
        LatticeRule rule = RuleBuilder.Build(
            new() { PointCount = 31, Dimension = 1, Promise = Make.Gaussian("1", "30") },
            new() { OnWarning = warnings.Add });
        Assert.Equal(double.PositiveInfinity, rule.ErrorBound);
        Assert.Contains("-GrowthRate", Assert.Single(warnings), StringComparison.Ordinal);
        Expect.Refusal("GrowthRate", "overflow", () => Make.Rule(31, 2, Make.Gaussian("1", "1e200")));
    }

    private static double Theta(double c, double x) =>
        2 / c * ((Math.Exp(c * c / 2) * (Math.Pow(Normal.CDF(0, 1, c / Math.Sqrt(2)), 2)
            - (x == 0 ? 0 : Normal.CDF(0, 1, Normal.InvCDF(0, 1, x) + c)))) + x - 0.25);

    private static unsafe double ScaledKernel(double decay, long distance, long n)
    {
        double* values = stackalloc double[Kernel.Room * Lanes.Cell];
        double unit = GaussianKernel.For(decay).AtSteps(new(Lanes.Widest), values, distance, 0, n, Lanes.Cell);
        return unit * values[0] / Kernel.Peak;
    }
}
