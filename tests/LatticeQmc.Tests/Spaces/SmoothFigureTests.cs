using CsCheck;

namespace LatticeQmc.Tests;

/// <summary>
/// The figures of the smooth promises against whole-number arithmetic. They may lie above it, and never below.
/// </summary>
public class SmoothFigureTests
{
    private static readonly Gen<double[]> Bounds =
        Gen.Int[20, 1200].Select(thousandths => thousandths / 1000.0).Array[3];

    [Theory]
    [InlineData(32003, null)]
    [InlineData(32768, null)]
    [InlineData(30030, null)]
    [InlineData(8191, "(l!)^2")]
    [InlineData(8192, "l!")]
    [InlineData(6000, "l!")]
    public void The_second_order_bound_matches_exact_arithmetic(long n, string order)
    {
        LatticeRule rule = Make.Rule(n, 3, Make.SecondOrder("j^-2", order));
        List<Exact.Term> terms = Exact.SecondOrder(
            Make.Values("j^-2", 3),
            Make.Values("j^-4", 3),
            order is null ? null : Make.Values(order, 6));
        JustAbove(Exact.SquaredError(n, rule.GeneratingVector, terms), rule.ErrorBound, 1e-9);
    }

    [Fact]
    public void The_second_order_bound_matches_exact_arithmetic_at_a_quarter_of_a_million_points()
    {
        LatticeRule rule = Make.Rule(262_147, 2, Make.SecondOrder("j^-2"));
        List<Exact.Term> terms = Exact.SecondOrder([1, 0.25], [1, 0.0625], null);
        JustAbove(Exact.SquaredError(rule.PointCount, rule.GeneratingVector, terms), rule.ErrorBound, 1e-6);
    }

    [Fact]
    public void Any_vector_gets_the_smaller_of_the_two_bounds() =>
        Expect.ForAll(Gen.Select(Gen.Int[2, 90], Gen.Long[0, 100].Array[3], Bounds, Bounds, Gen.Bool), 60, sample =>
        {
            (int n, long[] z, double[] b, double[] c, bool hasOrders) = sample;
            double[] orders = hasOrders ? Make.Values("(l!)^1.5", 6) : null;
            Promise promise = Make.SecondOrder(new(Make.Sequence(b), Make.Sequence(orders)), Make.Sequence(c));
            double second = Exact.SquaredError(n, z, Exact.SecondOrder(b, c, orders));
            double first = Slow.SquaredError(n, z, Slow.Pod([.. b.Select(bound => bound * bound)], orders));
            Expect.Close(Math.Sqrt(Math.Min(first, second)), Make.Given(n, z, promise).ErrorBound, 1e-12);
        });

    [Fact]
    public void Periodic_errors_match_exact_arithmetic_for_every_kind_of_weights()
    {
        var samples =
            Gen.Select(Gen.Int[2, 400], Gen.Long[0, 400].Array[3], Gen.Int[1, 3], Bounds, Bounds, Gen.Int[0, 2]);
        Expect.ForAll(samples, 60, sample =>
        {
            (int n, long[] z, int smoothness, double[] product, double[] order, int kind) = sample;
            Func<int[], double> weight = Slow.Pod(product, kind == 0 ? null : order);
            Weights weights = kind == 2 ? Make.Projections(3, weight) : Make.Weights(product, kind == 0 ? null : order);
            double exact = Exact.SquaredError(n, z, Exact.Periodic(3, smoothness, weight));
            Expect.Close(Math.Sqrt(exact), Make.Given(n, z, Make.Periodic(smoothness, weights)).WorstCaseError, 1e-11);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_periodic_guarantee_is_half_the_square_for_the_weights_of_its_bounds(int smoothness)
    {
        LatticeRule rule = Make.Rule(509, 3, Make.Periodic(smoothness, bounds: Make.Bounds("5/j", "l!")));
        double[] orders = Make.Values("l!", 9);
        double Weight(int[] set) =>
            orders[(smoothness * set.Length) - 1] * set.Aggregate(
                1.0,
                (product, j) => product * Math.Pow(5.0 / (j + 1) / Math.Tau, 2 * smoothness));
        double square = Exact.SquaredError(509, rule.GeneratingVector, Exact.Periodic(3, smoothness, Weight));
        Expect.Close(Math.Sqrt(square / 2), rule.ErrorBound, 1e-11);
        Expect.Close(Math.Sqrt(square), rule.WorstCaseError, 1e-11);
    }

    [Theory]
    [InlineData(65_521, false)]
    [InlineData(1_048_573, true)]
    public void Below_what_can_be_resolved_a_figure_is_still_a_bound_and_says_so(long n, bool isFloor)
    {
        List<string> warnings = [];
        var request = new RuleRequest
        {
            PointCount = n,
            Dimension = 1,
            Promise = Make.Periodic(isFloor ? 3 : 2, Make.Weights("1")),
        };
        LatticeRule rule = RuleBuilder.Build(request, new() { OnWarning = warnings.Add });
        double exact = isFloor
            ? Math.Sqrt(2 * Math.Pow(Math.PI, 6) / 945) / Math.Pow(n, 3)
            : Math.Sqrt(Math.Pow(Math.PI, 4) / 45) / Math.Pow(n, 2);
        Assert.InRange(rule.WorstCaseError.Value, exact, isFloor ? 1e-14 : exact * (1 + 1e-9));
        Assert.Equal(isFloor, warnings.Exists(warning => warning.Contains("rounding floor", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_guarantee_is_not_zero_even_where_the_error_is() =>
        Assert.InRange(Make.Rule(64, 1, Make.SecondOrder("1", second: "0")).ErrorBound.Value, 1e-17, 1e-14);

    [Fact]
    public void Total_orders_that_are_left_out_are_added_back_as_a_bound()
    {
        // With every component 0 each term is at its peak, so leaving one out would show.
        Promise promise = Make.SecondOrder("0.5*j^-2", "(l!)^2");
        Recurrence coarse = promise.Criterion.ToRecurrence(40, 1e-2), full = promise.Criterion.ToRecurrence(40, 0);
        Readout[] readouts = [.. Enumerable.Range(1, 40).Select(j => new Readout(j, coarse.Outputs))];
        Enclosure[] bounded = LatticeMeans.Of(5, new long[40], coarse, readouts, 1e-12, Execution.Default);
        Assert.True(coarse.Rows < 20 && full.Rows == 81);
        Assert.All(bounded.Zip(full.PrefixSums()), pair =>
            Assert.InRange((pair.First.Upper / pair.Second).ToDouble(), 1, 1.05));
        Assert.True(bounded[^1].Lower < full.PrefixSums()[^1]);
    }

    private static void JustAbove(double exactSquare, double? figure, double relative) =>
        Assert.InRange(figure.Value * figure.Value / exactSquare, 1, 1 + relative);
}
