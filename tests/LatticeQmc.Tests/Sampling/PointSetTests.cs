using System.Numerics;
using CsCheck;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public class PointSetTests
{
    private static readonly Gen<LatticeRule> Rules =
        from n in Gen.OneOf(Gen.Long[2, 300], Gen.Long[1L << 31, 1L << 32], Gen.Const(1L << 32))
        from vector in Gen.OneOf(Gen.Long[0, n - 1], Gen.Const(n - 1)).Array[1, 19]
        select Given(n, vector);

    private static Gen<(LatticeRule rule, long skip)> RulesAndSkips =>
        from rule in Rules
        from skip in Gen.OneOf(Gen.Long[0, rule.PointCount - 2], Gen.Const(rule.PointCount - 2))
        select (rule, skip);

    private static Gen<(LatticeRule rule, long first, long stride)> RulesAndStrides =>
        from rule in Rules
        from first in Gen.Long[0, rule.PointCount - 1]
        from stride in Gen.Long[1, rule.PointCount]
        select (rule, first, stride);

    [Fact]
    public void Any_run_of_points_equals_the_definition_in_whole_numbers() =>
        Expect.ForAll(RulesAndSkips, 300, given =>
        {
            List<LatticePoint> points =
                Points(given.rule, new() { Seed = 5, ShiftCount = 2, Skip = given.skip, First = 2 });
            Assert.Equal(
                [(0, given.skip), (0, given.skip + 1), (1, given.skip), (1, given.skip + 1)],
                points.Select(point => (point.ShiftIndex, point.Index)));
            Assert.All(
                points,
                point => Assert.Equal(
                    ByDefinition(given.rule, point.Index, RandomShift.Of(5, point.ShiftIndex, given.rule.Dimension)),
                    point.Coordinates));
        });

    [Fact]
    public void Stepping_gives_the_same_bits_as_the_definition() =>
        Expect.ForAll(RulesAndStrides, 200, given =>
        {
            double[] shift = RandomShift.Of(1, 0, given.rule.Dimension);
            var lattice = new ShiftedLattice(given.rule.Definition, shift, PointTransform.None);
            lattice.Seek(given.first, given.stride);
            for (int step = 0; step < 20; step++)
            {
                var point = new double[shift.Length];
                lattice.Next(point);
                Assert.Equal(ByDefinition(given.rule, given.first + (step * given.stride), shift), point);
            }
        });

    [Theory]
    [InlineData(PointOrder.Linear, new long[] { 0, 1, 2, 3, 4, 5, 6, 7 })]
    [InlineData(PointOrder.RadicalInverse, new long[] { 0, 4, 2, 6, 1, 5, 3, 7 })]
    [InlineData(PointOrder.Gray, new long[] { 0, 4, 6, 2, 3, 7, 5, 1 })]
    public void An_order_lists_the_same_points_under_the_same_indices(PointOrder order, long[] indices)
    {
        List<LatticePoint> points = Points(Given(8, [1, 3]), new() { NoShift = true, Order = order });
        Assert.Equal(indices, points.Select(point => point.Index));
        Assert.All(points, point => Assert.Equal([point.Index / 8.0, point.Index * 3 % 8 / 8.0], point.Coordinates));
        Assert.All(points, point => Assert.Null(point.Seed));
    }

    [Theory]
    [InlineData(PointOrder.RadicalInverse, (1L << 32) - 1)]
    [InlineData(PointOrder.Gray, 1)]
    public void The_first_powers_of_two_are_whole_levels_even_of_the_largest_rule(PointOrder order, long lastIndex)
    {
        LatticeRule rule = Given(1L << 32, [1, 4294967295]);
        Assert.Equal(
            Enumerable.Range(0, 64).Select(k => (long)k << 26),
            Points(rule, new() { Seed = 0, Order = order, First = 64 }).Select(point => point.Index).Order());
        Assert.Equal(
            lastIndex,
            Assert.Single(Points(rule, new() { Seed = 0, Order = order, Skip = (1L << 32) - 1 })).Index);
    }

    [Fact]
    public void The_tent_folds_the_interval() =>
        Assert.Equal(
            [0, 0.5, 1, 0.5],
            Points(Given(4, [1]), new() { NoShift = true, Transform = PointTransform.Tent })
                .Select(point => point.Coordinates[0]));

    // The quantiles are from 40-digit arithmetic.
    [Theory]
    [InlineData(0, -8.209536151601387)]
    [InlineData(1e-10, -6.361340902404056)]
    [InlineData(0.025, -1.9599639845400542)]
    [InlineData(0.75, 0.6744897501960817)]
    [InlineData(0.99999999999999989, 8.209536151601387)]
    public void The_normal_transform_is_accurate_and_finite_at_both_ends(double x, double quantile) =>
        Expect.Close(
            quantile,
            Points(Given(2, [1]), new() { Shift = [[x]], Transform = PointTransform.Normal })[0].Coordinates[0],
            1e-14);

    [Fact]
    public void A_sum_that_rounds_to_one_wraps_to_zero() =>
        Assert.Equal(0, Points(Given(2, [1]), new() { Shift = [[Math.BitDecrement(0.5)]] })[1].Coordinates[0]);

    [Theory]
    [InlineData(5, 10L, 2)]
    [InlineData(7, null, 0)]
    [InlineData(long.MaxValue, long.MaxValue, 0)]
    public void Asking_past_the_end_is_told(long skip, long? first, int count)
    {
        List<string> warnings = [];
        Assert.Equal(count, Points(Given(7, [1]), new() { Seed = 1, Skip = skip, First = first }, warnings).Count);
        Assert.Contains($"each shift gives {count}", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_later_part_under_a_drawn_seed_is_warned_of()
    {
        List<string> warnings = [];
        long? seed = Points(Given(7, [1]), new() { Skip = 3 }, warnings)[0].Seed;
        Assert.Contains($"{seed} was drawn", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Requests_that_make_no_sense_are_refused()
    {
        LatticeRule rule = Given(7, [1, 3]);
        Expect.Refusal(
            "NoShift",
            "minus infinity",
            () => Points(rule, new() { NoShift = true, Transform = PointTransform.Normal }));
        Expect.Refusal("NoShift", "-Seed", () => Points(rule, new() { NoShift = true, Seed = 0 }));
        Expect.Refusal("NoShift", "-Shift ", () => Points(rule, new() { NoShift = true, Shift = [[0, 0]] }));
        Expect.Refusal("Shift", "-ShiftCount", () => Points(rule, new() { Shift = [[0, 0]], ShiftCount = 2 }));
        Expect.Refusal("Shift", "1 values", () => Points(rule, new() { Shift = [[0, 0], [0.5]] }));
        Expect.Refusal("Shift", "value 2 is 1", () => Points(rule, new() { Shift = [[0, 1]] }));
        Expect.Refusal("Shift", "NaN", () => Points(rule, new() { Shift = [[double.NaN, 0]] }));
        Expect.Refusal("Order", "power of two", () => Points(rule, new() { Order = PointOrder.Gray }));
    }

    private static double[] ByDefinition(LatticeRule rule, long index, double[] shift) =>
        rule.GeneratingVector
            .Select((z, j) => (((double)((BigInteger)index * z % rule.PointCount) / rule.PointCount) + shift[j]) % 1)
            .ToArray();
}
