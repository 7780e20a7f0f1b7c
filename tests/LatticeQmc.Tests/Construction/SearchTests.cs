using CsCheck;

namespace LatticeQmc.Tests;

public class SearchTests
{
    private static readonly Gen<double[]> SixWeights =
        Gen.Int[20, 1500].Select(thousandths => thousandths / 1000.0).Array[6];

    [Theory]
    [InlineData("j^-2", null)]
    [InlineData("0.7*j^-1.3", "l!")]
    [InlineData("1", "0.5^l")]
    public void Picks_what_the_slow_search_picks_for_every_n_to_300(string product, string order)
    {
        Func<int[], double> weight = Slow.Pod(Make.Values(product, 6), order is null ? null : Make.Values(order, 6));
        for (int n = 2; n <= 300; n++)
        {
            Assert.Equal(Slow.Cbc(n, 6, weight), Make.Rule(n, 6, Make.Weights(product, order)).GeneratingVector);
        }
    }

    [Fact]
    public void Picks_what_the_slow_search_picks_for_any_n_and_weights() =>
        Expect.ForAll(Gen.Select(Gen.Int[301, 3000], SixWeights, SixWeights, Gen.Bool), 40, sample =>
        {
            (int n, double[] product, double[] order, bool isProduct) = sample;
            order = isProduct ? null : order;
            Assert.Equal(
                Slow.Cbc(n, 5, Slow.Pod(product, order)),
                Make.Rule(n, 5, Make.Weights(product, order)).GeneratingVector);
        });

    [Theory]
    [InlineData(4096)]
    [InlineData(6561)]
    [InlineData(10007)]
    [InlineData(30030)]
    [InlineData(149 * 223)] // Both unit groups have a factor 37, so a second axis is padded.
    public void Picks_what_the_slow_search_picks_for_awkward_n(int n) =>
        Assert.Equal(
            Slow.Cbc(n, 3, Slow.Pod(Make.Values("j^-2", 3))),
            Make.Rule(n, 3, Make.Weights("j^-2")).GeneratingVector);

    [Theory]
    [InlineData(262147)]
    [InlineData(720720)]
    [InlineData(1000000)]
    [InlineData(1048573)]
    [InlineData(1048576)]
    [InlineData(5 * 149 * 223 * 4)]
    public void Scores_of_large_searches_equal_the_accurate_error(int n)
    {
        PodWeights weights = Make.Weights("j^-2", "l!");
        Recurrence recurrence = CbcSearch.RecurrenceFor(weights, 3, n);
        using var plan = new SearchPlan(n, 3, Execution.Default);
        using var search = new CbcSearch(plan, n, recurrence, distinct: false);
        search.Append(1, recurrence.Weights[0]);
        search.Append(search.Best().Component, recurrence.Weights[1]);
        Wide before = SquaredError.Of(n, search.Vector, weights, Execution.Default);
        Scores scores = search.Score();
        foreach (long z in new long[] { 1, 17, 7919, 104729, scores.Top.Candidate(scores.BestSlot()) })
        {
            Wide after = SquaredError.Of(n, [.. search.Vector, z], weights, Execution.Default);
            Expect.Close(
                ((after - before) / recurrence.Weights[2]).ToDouble(),
                scores.Gain(scores.Top, scores.Top.SlotOf(z)).ToDouble(),
                1e-7);
        }
    }

    [Fact]
    public void General_weights_pick_what_the_slow_search_picks() =>
        Expect.ForAll(Gen.Select(Gen.Int[2, 200], Gen.Int[-60, 100].Array[31]), 60, sample =>
        {
            double Weight(int[] set) => Math.Max(0, sample.Item2[set.Sum(j => 1 << j) - 1]) / 37.0;
            Assert.Equal(
                Slow.Cbc(sample.Item1, 5, Weight),
                Make.Rule(sample.Item1, 5, Make.Projections(5, Weight)).GeneratingVector);
        });

    [Fact]
    public void Extends_any_vector_as_the_slow_search_does() =>
        Expect.ForAll(Gen.Select(Gen.Int[2, 300], Gen.Long[0, 1000].Array[1, 3], SixWeights, SixWeights), 80, sample =>
        {
            (int n, long[] start, double[] product, double[] order) = sample;
            LatticeRule given =
                Make.Rule(new() { PointCount = n, GeneratingVector = start, Weights = Make.Weights(product, order) });
            Assert.Equal(
                Slow.Cbc(n, 5, Slow.Pod(product, order), given.GeneratingVector),
                Make.Rule(new() { Rule = given, Dimension = 5 }).GeneratingVector);
        });

    [Theory]
    [InlineData(17)]
    [InlineData(32)]
    [InlineData(105)]
    public void Distinct_picks_what_the_slow_search_picks(int n) => Assert.Equal(
        Slow.Cbc(n, 8, Slow.Pod(Make.Values("0.3^j", 8)), distinct: true),
        Make.Rule(
            new()
            {
                PointCount = n,
                Dimension = 8,
                Weights = Make.Weights("0.3^j"),
                Distinct = true,
            }).GeneratingVector);

    [Fact]
    public void Distinct_says_when_n_has_too_few_components() =>
        Expect.Refusal("Distinct", "only 8 components", () =>
            Make.Rule(new() { PointCount = 17, Dimension = 9, Weights = Make.Weights("1"), Distinct = true }));

    [Fact]
    public void Tiny_weights_still_choose_the_best_pair()
    {
        IReadOnlyList<long> ordinary = Make.Rule(4001, 2, Make.Weights("1")).GeneratingVector;
        Assert.Equal(ordinary, Make.Rule(4001, 2, Make.Weights("1e-30")).GeneratingVector);
        Assert.Equal(ordinary, Make.Rule(4001, 2, Make.Weights("1e-30", "l!")).GeneratingVector);
    }

    [Fact]
    public void Dropping_high_orders_does_not_change_the_vector()
    {
        PodWeights weights = Make.Weights("0.1*j^-2", "l!");
        Recurrence everyOrder = weights.ToRecurrence(40, 0);
        Assert.True(CbcSearch.RecurrenceFor(weights, 40, 4001).Rows < everyOrder.Rows / 3);
        using var plan = new SearchPlan(4001, 40, Execution.Default);
        Assert.Equal(PlainCbc.Run(new(4001, 40), everyOrder, plan), Make.Rule(4001, 40, weights).GeneratingVector);
    }

    [Theory]
    [InlineData(131101, null)]
    [InlineData(151200, null)]
    [InlineData(131072, 256L)]
    public void Every_register_width_and_thread_count_gives_the_same_bits(long n, long? minimum)
    {
        var request = new RuleRequest
        {
            PointCount = n,
            MinimumPointCount = minimum,
            Dimension = 6,
            Bounds = Make.Bounds("j^-2", "l!"),
            Lambda = 0.7,
        };
        LatticeRule expected = Make.Rule(request);
        Type[] widths = [typeof(Lanes64), typeof(Lanes128), typeof(Lanes256), typeof(Lanes512)];
        foreach (Type width in widths[..(Array.IndexOf(widths, Lanes.Widest) + 1)])
        {
            LatticeRule actual =
                RuleBuilder.Build(request, new() { LaneType = width, Threads = width == typeof(Lanes128) ? 3 : 1 });
            Assert.Equal(expected.GeneratingVector, actual.GeneratingVector);
            Assert.Equal((expected.WorstCaseError, expected.ErrorBound), (actual.WorstCaseError, actual.ErrorBound));
        }
    }

    [Fact]
    public void Stops_when_cancelled()
    {
        using var stop = new CancellationTokenSource();
        int reports = 0;
        var execution = new Execution
        {
            Cancellation = stop.Token,
            OnProgress = (_, _) => stop.CancelAfter(++reports < 5 ? -1 : 0),
        };
        Assert.Throws<OperationCanceledException>(
            () => RuleBuilder.Build(
                new() { PointCount = 131101, Dimension = 100_000, Bounds = Make.Bounds("j^-2") },
                execution));
    }

    [Fact]
    public void Refuses_a_search_past_the_limit_or_the_memory_and_says_what_it_needs()
    {
        Expect.Refusal("PointCount", "GiB of memory, and the limit", () =>
            Make.Rule((1L << 28) + 1, 2, Make.Bounds("j^-2")));
        Expect.Refusal("PointCount", "GiB is available", () =>
            SearchPlan.CheckedGroups(1L << 28, 100_000, "PointCount"));
    }
}
