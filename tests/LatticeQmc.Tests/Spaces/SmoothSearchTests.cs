using CsCheck;

namespace LatticeQmc.Tests;

public class SmoothSearchTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("(l!)^2")]
    public void The_second_order_search_picks_what_an_exact_one_picks(string order)
    {
        List<Exact.Term> terms = Exact.SecondOrder(
            Make.Values("j^-1.5", 4),
            Make.Values("j^-3", 4),
            order is null ? null : Make.Values(order, 8));
        foreach (int n in Enumerable.Range(2, 40).Concat([64, 81, 105, 127]))
        {
            Assert.Equal(Exact.Cbc(n, 4, terms), Make.Rule(n, 4, Make.SecondOrder("j^-1.5", order)).GeneratingVector);
        }
    }

    [Fact]
    public void The_second_order_never_gets_a_worse_guarantee_than_the_first()
    {
        var samples =
            Gen.Select(Gen.Int[2, 2000], Gen.OneOf("0.8^j", "j^-1", "0.9^j", "2"), Gen.OneOf("1", "l!", "(l!)^2"));
        Expect.ForAll(samples, 30, sample =>
        {
            (int n, string bound, string order) = sample;
            LatticeRule second = Make.Rule(n, 25, Make.SecondOrder(bound, order));
            Assert.Equal((2, PointTransform.Tent), (second.Smoothness, second.Transform));
            Assert.InRange(second.ErrorBound.Value, 0, Make.Rule(n, 25, Make.Bounds(bound, order)).ErrorBound.Value);
        });
    }

    [Theory]
    [InlineData(1021, 3)]
    [InlineData(2048, 3)]
    [InlineData(1260, 3)]
    [InlineData(509, 2)]
    [InlineData(210, 1)]
    public void The_periodic_search_picks_what_an_exact_one_picks(long n, int smoothness) => Assert.Equal(
        Exact.Cbc(n, 3, Exact.Periodic(3, smoothness, Slow.Pod(Make.Values("0.1*j^-6", 3)))),
        Make.Rule(n, 3, Make.Periodic(smoothness, Make.Weights("0.1*j^-6"))).GeneratingVector);

    [Fact]
    public void Order_and_projection_weights_pick_what_an_exact_search_picks() =>
        Expect.ForAll(Gen.Select(Gen.Int[2, 120], Gen.Int[2, 3], Gen.Int[1, 100].Array[4], Gen.Bool), 20, sample =>
        {
            (int n, int smoothness, int[] hundredths, bool asProjections) = sample;
            double[] product = [.. hundredths.Select(count => count / 100.0)], order = Make.Values("l!", 4);
            Func<int[], double> weight = Slow.Pod(product, order);
            Weights weights = asProjections ? Make.Projections(4, weight) : Make.Weights(product, order);
            Assert.Equal(
                Exact.Cbc(n, 4, Exact.Periodic(4, smoothness, weight)),
                Make.Rule(n, 4, Make.Periodic(smoothness, weights)).GeneratingVector);
        });

    [Theory]
    [InlineData(131_071, 2, null)]
    [InlineData(262_144, 2, "l!")]
    [InlineData(180_180, 2, "l!")]
    [InlineData(16_381, 3, null)]
    [InlineData(32_768, 3, null)]
    public void Where_doubles_run_out_the_best_score_still_equals_the_accurate_error(
        long n,
        int smoothness,
        string order)
    {
        Criterion criterion =
            (smoothness == 2 ? Make.SecondOrder("j^-2", order) : Make.Periodic(3, Make.Weights("j^-2"))).Criterion;
        Recurrence recurrence = CbcSearch.RecurrenceFor(criterion, 3, n);
        using var plan = new SearchPlan(n, 20, Execution.Default);
        using var search = new CbcSearch(plan, n, recurrence, distinct: false);
        search.Append(1, recurrence.Weights[0]);
        search.Append(search.Best().Component, recurrence.Weights[1]);
        Choice best = search.Best();
        Wide added = SquaredError.Of(n, [.. search.Vector, best.Component], criterion, Execution.Default)
            - SquaredError.Of(n, search.Vector, criterion, Execution.Default);
        Assert.InRange(best.Gain.ToDouble(), 0, 1e-17);
        Expect.Close((added / recurrence.Weights[2]).ToDouble(), best.Gain.ToDouble(), 1e-3);
    }

    [Theory]
    [InlineData(65_537, null, "l!")]
    [InlineData(32_768, 64L, null)]
    public void Every_register_width_and_thread_count_gives_the_same_bits(long n, long? minimum, string order)
    {
        foreach (Promise promise in new[] { Make.SecondOrder("j^-2", order), Make.Gaussian("j^-2", "j^-2", order) })
        {
            var request = new RuleRequest
            {
                PointCount = n,
                MinimumPointCount = minimum,
                Dimension = 4,
                Promise = promise,
            };
            LatticeRule expected = Make.Rule(request);
            Type[] widths = [typeof(Lanes64), typeof(Lanes128), typeof(Lanes256), typeof(Lanes512)];
            foreach (Type width in widths[..(Array.IndexOf(widths, Lanes.Widest) + 1)])
            {
                LatticeRule actual =
                    RuleBuilder.Build(request, new() { LaneType = width, Threads = width == typeof(Lanes128) ? 3 : 1 });
                Assert.Equal(expected.GeneratingVector, actual.GeneratingVector);
                Assert.Equal(expected.ErrorBound, actual.ErrorBound);
            }
        }
    }

    [Fact]
    public void Extending_a_rule_gives_the_rule_built_whole()
    {
        Promise[] promises =
        [
            Make.SecondOrder("j^-2", "l!"),
            Make.Periodic(2, Make.Weights("j^-2")),
            Make.Gaussian("j^-2", "1/j"),
            Promise.None,
        ];
        Assert.All(promises, promise => Assert.Equal(
            Make.Rule(1021, 9, promise).GeneratingVector,
            Make.Rule(new() { Rule = Make.Rule(1021, 4, promise), Dimension = 9 }).GeneratingVector));
    }

    [Fact]
    public void The_tent_rule_picks_what_an_exact_search_over_its_levels_picks()
    {
        double[] b = [1.2, 0.9, 0.4, 0.1];
        Assert.Equal(SlowTentRule(b, [16, 32, 64, 128], _ => true), TentRule.Build(b, 4, 7, Execution.Default));
    }

    [Fact]
    public void A_grown_tent_rule_keeps_its_points_and_is_the_best_that_does()
    {
        double[] b = [1.2, 0.9, 0.4, 0.1];
        long[] small = TentRule.Build(b, 2, 5, Execution.Default);
        long[] grown = TentRule.Grow(small, b, 5, 8, Execution.Default);
        Assert.Equal(small, grown.Select(component => component % 32));
        Assert.Equal(
            SlowTentRule(b, [64, 128, 256], step => Modular.Fold(step.Candidate, 32) == small[step.J]),
            grown.Select(component => Modular.Fold(component, 256)));
    }

    private static List<long> SlowTentRule(double[] b, long[] levels, Func<(int J, long Candidate), bool> isAllowed)
    {
        IEnumerable<Exact.Term> Terms(int dimension) => dimension == 0
            ? [new(1, [])]
            : Terms(
                dimension - 1).SelectMany(term =>
                    new (double Factor, Exact.Shape Shape)[] { (0, null), (4, Exact.Odd), (1, Exact.Even) }.Select(
                choice =>
                    new Exact.Term(
                        term.Weight * (choice.Shape is null ? 1 : choice.Factor * b[dimension - 1] * b[dimension - 1]),
                        [.. term.Shapes, choice.Shape])));

        List<long> z = [1];
        while (z.Count < b.Length)
        {
            List<Exact.Term> terms = [.. Terms(z.Count + 1).Skip(1)];
            Dictionary<long, double> sums = Exact.Gains(levels[^1], z, terms).ToDictionary(pair => pair.Key, _ => 0.0);
            foreach (long level in levels)
            {
                Dictionary<long, double> gains = Exact.Gains(level, z, terms);
                double shared = Exact.SquaredError(level, [.. z, 1], terms) - gains[1];
                sums = sums.ToDictionary(
                    pair => pair.Key,
                    pair =>
                        pair.Value + ((shared + gains[Modular.Fold(pair.Key, level)]) / (shared + gains.Values.Min())));
            }

            z.Add(Slow.Least(sums.Where(pair => isAllowed((z.Count, pair.Key)))));
        }

        return z;
    }
}
