using CsCheck;

namespace LatticeQmc.Tests;

public class LevelLoopTests
{
    [Theory]
    [InlineData(20, "0-3 3-9 9-27")]
    [InlineData(1000, "0-3 3-9 9-27 27-81")]
    public void The_loop_ends_at_the_first_settled_level_or_at_the_last(long enough, string stretches)
    {
        List<string> heard = [];

        Assert.Equal(stretches, LevelLoop.Run(new Tripling(enough), Execution.Default, heard.Add));
        Assert.Equal(stretches.Split(' '), heard.Select(text => text.Split(' ')[^1]));
    }

    [Fact]
    public void A_cancellation_ends_the_loop_between_levels()
    {
        using var stop = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(
            () => LevelLoop.Run(new Tripling(1000), new() { Cancellation = stop.Token }, _ => stop.Cancel()));
    }

    [Fact]
    public void Level_sums_are_the_plain_sums_however_values_come_and_whatever_is_forgotten() => Expect.ForAll(
        Gen.Select(Gen.Int[-99, 99].Array[64], Gen.Int[0, 32], Gen.Int[0, 5]),
        100,
        drawn =>
        {
            (int[] whole, int cut, int forgotten) = drawn;
            double[] values = Array.ConvertAll(whole, value => (double)value);
            var sums = new LevelSums(1);
            sums.Add(0, 0, values.AsSpan(0, cut));
            sums.ForgetBelow(1 << forgotten);
            sums.Add(0, cut, values.AsSpan(cut));

            for (int count = 1 << forgotten; count <= 64; count *= 2)
            {
                Total total = sums.Of(0, new(count, 1));
                Assert.Equal(
                    (values[..count].Sum(), count, values[..count].Max()),
                    (ExactSum.Quotient(total.Units, 1).ToDouble(), total.Count, total.Greatest));
            }
        });

    [Theory]
    [InlineData(64, PointTransform.None)]
    [InlineData(61, PointTransform.Tent)]
    [InlineData(1L << 32, PointTransform.Normal)]
    public void A_point_found_by_its_index_is_that_of_the_cursor(long pointCount, PointTransform transform)
    {
        var rule = new RuleDefinition(pointCount, [1, 19, pointCount - 5], ConstructionMethod.Given);
        var lattice = new ShiftedLattice(rule, RandomShift.Of(3, 0, 3), transform);
        double[] stepped = new double[3], found = new double[3];
        lattice.Seek(pointCount - 50, stride: 1);
        for (long index = pointCount - 50; index < pointCount; index++)
        {
            lattice.Next(stepped);
            lattice.Fill(index, 0, found);

            Assert.Equal(stepped, found);
        }
    }

    /// <summary>Each level is three times the points that have been evaluated, which needs them read lazily.</summary>
    private sealed class Tripling(long enough) : ILevelMethod<string>
    {
        private readonly List<string> _stretches = [];
        private long _points = 1;

        public IEnumerable<Level> Levels() => Enumerable.Range(0, 4).Select(_ => new Level(3 * _points, 1));

        public void Evaluate(Level level, Level earlier)
        {
            _points = level.PointCount;
            _stretches.Add($"{earlier.PointCount}-{level.PointCount}");
        }

        public string Assess(Level level) => string.Join(' ', _stretches);

        public bool IsSettled(string result) => _points >= enough;
    }
}
