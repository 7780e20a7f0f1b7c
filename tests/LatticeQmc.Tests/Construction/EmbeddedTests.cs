namespace LatticeQmc.Tests;

public class EmbeddedTests
{
    [Theory]
    [InlineData(2, 64, null)]
    [InlineData(16, 256, null)]
    [InlineData(32, 512, "l!")]
    [InlineData(128, 128, null)]
    public void Picks_what_a_slow_search_over_all_levels_picks(long minimum, long n, string order)
    {
        const int Dimension = 5;
        Func<int[], double> weight =
            Slow.Pod(Make.Values("j^-2", Dimension), order is null ? null : Make.Values(order, Dimension));

        // Below 8 points there is only one candidate, and so nothing to compare.
        long[] levels =
            [.. Enumerable.Range(3, 10).Select(power => 1L << power).Where(level => level >= minimum && level <= n)];
        List<long> z = [1];
        while (z.Count < Dimension)
        {
            Dictionary<long, double> topGains = Slow.Gains(n, z, weight);
            Dictionary<long, double> worst = topGains.ToDictionary(pair => pair.Key, _ => 0.0);
            foreach (long level in levels)
            {
                double dedicated = Slow.SquaredError(level, Slow.Cbc(level, z.Count + 1, weight), weight);
                double before = Slow.SquaredError(level, z, weight);
                Dictionary<long, double> gains = Slow.Gains(level, z, weight);
                worst = worst.ToDictionary(pair => pair.Key, pair =>
                    Math.Max(pair.Value, (before + gains[Modular.Fold(pair.Key, level)]) / dedicated));
            }

            z.Add(Slow.Least(topGains.Where(pair => worst[pair.Key] <= worst.Values.Min() * (1 + 1e-11))));
        }

        Assert.Equal(
            z,
            Make.Rule(
                new()
                {
                    PointCount = n,
                    MinimumPointCount = minimum,
                    Dimension = Dimension,
                    Weights = Make.Weights("j^-2", order),
                }).GeneratingVector);
    }

    [Fact]
    public void Each_level_is_measured_as_the_rule_of_that_size()
    {
        LatticeRule rule =
            Make.Rule(new() { PointCount = 256, MinimumPointCount = 16, Dimension = 4, Bounds = Make.Bounds("j^-1") });
        IReadOnlyList<LatticeBound> levels = BoundReport.Measure(rule, new() { PerLevel = true }, Execution.Default);
        Assert.Equal([16, 32, 64, 128, 256], levels.Select(level => level.PointCount));
        Assert.All(
            levels,
            level => Expect.Close(
                Math.Sqrt(Slow.SquaredError(level.PointCount, rule.GeneratingVector, Slow.Pod(Make.Values("j^-2", 4)))),
                level.ErrorBound,
                1e-12));
    }
}
