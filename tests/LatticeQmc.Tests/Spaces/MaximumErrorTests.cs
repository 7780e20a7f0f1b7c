using CsCheck;
using MathNet.Numerics.Integration;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

/// <summary>The bound under every shift: against exact arithmetic, and against integrands built to reach it.</summary>
public class MaximumErrorTests
{
    private static readonly Gen<double[]> Bounds = Gen.Int[0, 2000].Select(size => size / 1000.0).Array[3];
    private static readonly Gen<double> Size = Gen.OneOf(Gen.Const(0.0), Gen.Int[-150, 150].Select(size => size / 1e2));

    [Fact]
    public void On_small_rules_it_is_just_above_exact_arithmetic() =>
        Expect.ForAll(Gen.Select(Gen.Int[2, 300], Gen.Long[0, 300].Array[3], Bounds, Bounds, Gen.Bool), 120, sample =>
        {
            (int n, long[] z, double[] b, double[] c, bool hasOrders) = sample;
            double[] orders = hasOrders ? Make.Values("(l!)^1.5", 6) : null;
            Promise promise = Make.SecondOrder(new(Make.Sequence(b), Make.Sequence(orders)), Make.Sequence(c));
            double exact = Exact.SquaredError(n, z, Exact.Maximum(b, c, orders));
            Assert.InRange(Make.Given(n, z, promise).MaximumError.Value / exact, 1, 1 + 1e-12);
        });

    [Theory]
    [InlineData(32003, null, 1e-9)]
    [InlineData(8192, "(l!)^2", 1e-9)]
    [InlineData(131_071, "(l!)^2", 1e-5)]
    public void On_large_rules_it_is_just_above_exact_arithmetic(long n, string order, double relative)
    {
        LatticeRule rule = Make.Rule(n, 2, Make.SecondOrder("j^-2", order));
        List<Exact.Term> terms = Exact.Maximum([1, 0.25], [1, 0.0625], order is null ? null : Make.Values(order, 4));
        Assert.InRange(rule.MaximumError.Value / Exact.SquaredError(n, rule.GeneratingVector, terms), 1, 1 + relative);
    }

    [Theory]
    [InlineData(61, 40)]
    [InlineData(64, 40)]
    [InlineData(1021, 12)]
    public void Without_a_shift_one_integrand_attains_it(int n, int dimension)
    {
        LatticeRule rule = Make.Rule(n, dimension, Make.SecondOrder("j^-1", second: "0"));
        double error = Error(rule, new double[dimension], (x, j) => 1 - ((x - 0.5) / (j + 1)));
        Assert.InRange(error / rule.MaximumError.Value, 1 - 1e-9, 1 + 1e-11);
    }

    [Fact]
    public void Dropped_orders_are_covered()
    {
        // With B = 4^l and halved bounds this is the same promise, summed order by order.
        LatticeRule product = Make.Rule(1021, 60, Make.SecondOrder("j^-1"));
        LatticeRule byOrder = Make.Given(1021, product.GeneratingVector, Make.SecondOrder("0.5/j", "4^l"));
        Assert.True(new SecondOrderCube().Maximum(byOrder.Definition.Promise).ToRecurrence(60, 1e-18).Rows < 60);
        Expect.Close(product.MaximumError.Value, byOrder.MaximumError, 1e-11);
    }

    [Fact]
    public void No_integrand_exceeds_it_under_the_shift_that_hurts_most()
    {
        double worst = 0;
        var samples = Gen.Select(Gen.Int[2, 24], Gen.Long[0, 24].Array[1, 3], Size.Array[4].Array[3], Gen.Int[1, 3]);
        Expect.ForAll(Gen.Select(samples, Gen.Bool), 200, sample =>
        {
            ((int n, long[] z, double[][] sizes, int multiple), bool withOrders) = sample;

            // The waves lie on the dual lattice, where the rule cannot average them out.
            int Wave(int j) => z.Length > 1 && j < 2 ? multiple * (int)Math.Max(1, z[1 - j] % n) : multiple * n;
            Factor[] factors = [.. z.Select((_, j) => new Factor(sizes[j], Wave(j)))];
            double scale = withOrders ? 0.5 : 1;
            Sequence first = Make.Sequence(factors.Select(factor => scale * factor.Norm(1)));
            Sequence second = Make.Sequence(factors.Select(factor => scale * scale * factor.Norm(2)));
            Promise promise = Make.SecondOrder(new(first, withOrders ? Make.Sequence("4^l") : null), second);
            LatticeRule rule = Make.Given(n, z, promise);
            double error = WorstError(rule, (x, j) => factors[j].At(x));
            Assert.InRange(error, 0, rule.MaximumError.Value + 1e-14);
            worst = Math.Max(worst, error / (rule.MaximumError.Value + 1e-14));
        });
        Assert.InRange(worst, 0.99, 1);
    }

    [Fact]
    public void Each_prefix_and_level_has_that_of_its_own_points()
    {
        Promise promise = Make.SecondOrder("j^-2", "l!");
        LatticeRule rule =
            Make.Rule(new() { PointCount = 64, MinimumPointCount = 8, Dimension = 4, Promise = promise });
        var request = new BoundRequest { PerLevel = true, PerDimension = true };
        IReadOnlyList<LatticeBound> bounds = BoundReport.Measure(rule, request, Execution.Default);
        Assert.Equal(16, bounds.Count);
        foreach (LatticeBound bound in bounds)
        {
            LatticeRule part = Make.Given(bound.PointCount, [.. rule.GeneratingVector.Take(bound.Dimension)], promise);
            Expect.Close(part.MaximumError.Value, bound.MaximumError, 1e-11);
        }
    }

    [Fact]
    public void No_other_promise_has_one()
    {
        Promise[] others =
        [
            new() { Bounds = Make.Bounds("j^-2") },
            Make.Periodic(2, bounds: Make.Bounds("j^-2")),
            Make.Gaussian("j^-2", "0"),
            Promise.None,
        ];
        Assert.All(others, promise => Assert.Null(Make.Rule(31, 3, promise).MaximumError));
    }

    [Fact]
    public void An_estimate_has_it_whatever_the_shifts_and_the_choice_of_level()
    {
        var request = new RuleRequest { PointCount = 1024, MinimumPointCount = 16, Dimension = 4 };
        LatticeRule rule = Make.Rule(request with { Promise = Make.SecondOrder("j^-2") });
        Expect.Close(rule.MaximumError.Value, Integrate(rule, new(1, 1), Smooth).MaximumError, 1e-8);
        Expect.Close(rule.MaximumError.Value, Integrate(rule, new(1, 16), Smooth).MaximumError, 1e-8);

        LatticeEstimate stopped = Integrate(rule, new(1) { AbsoluteTolerance = 1e-5 }, Smooth);
        LatticeBound level = BoundReport.Measure(rule, new() { PerLevel = true }, Execution.Default)
            .Single(bound => bound.PointCount == stopped.PointCount);
        Assert.True(stopped.PointCount < 1024);
        Assert.InRange(stopped.MaximumError.Value / level.MaximumError.Value, 1, 1 + 1e-8);
    }

    [Fact]
    public void Without_the_tent_an_estimate_has_only_the_first_order_guarantee()
    {
        LatticeRule rule = Make.Rule(127, 4, Make.SecondOrder("j^-2"));
        LatticeEstimate estimate = Integrate(rule, new(1, 16, PointTransform.None), Smooth);
        Assert.NotNull(estimate.ErrorBound);
        Assert.Null(estimate.MaximumError);
    }

    [Fact]
    public void Shifts_that_lie_too_far_apart_disprove_both_guarantees()
    {
        // Two shifts leave the test of the mean square a wide margin, and the maximum needs none.
        LatticeRule rule = Make.Rule(31, 1, Make.SecondOrder("1", second: "0"));
        var estimate = new LatticeEstimate { PointCount = 31, ShiftCount = 2 };
        LatticeEstimate With(double share, List<string> warnings) => EstimateGuarantee.Add(
            [estimate with { StandardError = share * rule.MaximumError }], new(rule), 1, Hearing(warnings))[0];

        List<string> warnings = [];
        Assert.NotNull(With(0.99, null).MaximumError);
        Assert.True(With(1.01, warnings) is { ErrorBound: null, MaximumError: null });
        Assert.Contains("is above the", Assert.Single(warnings), StringComparison.Ordinal);
    }

    /// <summary>The integrand is the product of a factor of mean 1 for each variable.</summary>
    private static double Error(LatticeRule rule, double[] shift, Func<double, int, double> factor)
    {
        var sum = new ExactSum();
        for (long k = 0; k < rule.PointCount; k++)
        {
            double product = 1;
            for (int j = 0; j < shift.Length; j++)
            {
                double x = ((k * rule.GeneratingVector[j] % rule.PointCount / (double)rule.PointCount) + shift[j]) % 1;
                product *= factor(1 - Math.Abs((2 * x) - 1), j);
            }

            sum.Add(product - 1);
        }

        return Math.Abs(ExactSum.Quotient(sum.Units, sum.Count).ToDouble());
    }

    /// <summary>Climbs one coordinate of the shift at a time, on a grid that holds every kink of the error.</summary>
    private static double WorstError(LatticeRule rule, Func<double, int, double> factor)
    {
        double[] best = new double[rule.Dimension];
        double worst = Error(rule, best, factor);
        for (int turn = 0; turn < 2 * rule.Dimension; turn++)
        {
            double[] shift = [.. best];
            for (int step = 0; step < 4 * rule.PointCount; step++)
            {
                shift[turn % rule.Dimension] = step / (4.0 * rule.PointCount);
                double error = Error(rule, shift, factor);
                (worst, best) = error > worst ? (error, [.. shift]) : (worst, best);
            }
        }

        return worst;
    }

    /// <summary>A cubic and a wave cos(π Frequency x), with the constant that makes their mean 1.</summary>
    private sealed record Factor(double[] Sizes, int Frequency)
    {
        private double K => Math.PI * Frequency;

        public double At(double x) => 1 + (Sizes[0] * (x - 0.5)) + (Sizes[1] * ((x * x) - (1.0 / 3)))
            + (Sizes[2] * ((x * x * x) - 0.25)) + (Sizes[3] * Math.Cos(K * x) / (K * K));

        public double Norm(int order)
        {
            double Derivative(double x) => order == 1
                ? Sizes[0] + (2 * Sizes[1] * x) + (3 * Sizes[2] * x * x) - (Sizes[3] * Math.Sin(K * x) / K)
                : (2 * Sizes[1]) + (6 * Sizes[2] * x) - (Sizes[3] * Math.Cos(K * x));
            return Math.Sqrt(GaussLegendreRule.Integrate(x => Math.Pow(Derivative(x), 2), 0, 1, 256));
        }
    }
}
