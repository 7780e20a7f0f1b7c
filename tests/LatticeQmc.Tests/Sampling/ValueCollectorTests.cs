using CsCheck;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public class ValueCollectorTests
{
    private static readonly LatticeRule Prime = Given(131, [1, 50]);
    private static readonly LatticeRule Embedded = Given(256, [1, 99], minimumPointCount: 8);
    private static readonly LatticePoint[] All = [.. Points(Prime, new() { Seed = 6, ShiftCount = 3 })];

    [Fact]
    public void Values_in_any_order_give_the_integrators_estimate() =>
        Expect.ForAll(
            Gen.Shuffle(All.ToArray()),
            20,
            points => Assert.Equal(Integrate(Prime, new(6, 3), Smooth), Collect(Prime, points)));

    [Fact]
    public void Any_one_missing_or_doubled_point_is_named() =>
        Expect.ForAll(Gen.Int[0, All.Length - 1].Select(at => All[at]), 100, odd =>
    {
        string name = $"ShiftIndex {odd.ShiftIndex} Index {odd.Index}";
        Expect.Refusal(
            "InputObject",
            $"1 point is missing: {name}.",
            () => Collect(Prime, All.Where(point => point != odd)));
        Expect.Refusal(
            "InputObject",
            $"1 point is doubled: {name}. The first repeat is row 394 ",
            () => Collect(Prime, All.Append(odd)));
    });

    [Fact]
    public void A_doubled_point_does_not_make_up_for_a_missing_one() =>
        Expect.Refusal(
            "InputObject",
            "missing: ShiftIndex 0 Index 0. 1 point is doubled: ShiftIndex 0 Index 1.",
            () => Collect(Prime, All.Skip(1).Append(All[1])));

    [Fact]
    public void Runs_and_whole_shifts_are_named_as_ranges()
    {
        Expect.Refusal(
            "InputObject",
            "202 points are missing: ShiftIndex 0 Index 60..130; ShiftIndex 1 Index 0..130.",
            () => Collect(Prime, All[..60].Concat(All[262..])));
        Expect.Refusal("InputObject", "missing: ShiftIndex 3 Index 0..130.", () => Collect(Prime, All, shiftCount: 4));
        Expect.Refusal(
            "InputObject",
            "Index 15; and more.",
            () => Collect(Prime, All.Where(point => point.Index % 2 == 0)));
    }

    [Fact]
    public void A_few_values_of_the_largest_rule_need_no_memory_for_the_rest()
    {
        LatticeRule rule = Given(1L << 32, [1]);
        Expect.Refusal(
            "InputObject",
            "Index 3..4294967295.",
            () => Collect(rule, Points(rule, new() { Seed = 1, First = 3 })));
    }

    [Theory]
    [InlineData(PointOrder.RadicalInverse)]
    [InlineData(PointOrder.Gray)]
    public void A_whole_level_is_a_rule_and_is_warned_of_unless_asked_for(PointOrder order)
    {
        List<LatticePoint> level = Points(Embedded, new() { Seed = 6, ShiftCount = 2, Order = order, First = 32 });
        LatticeEstimate expected = Integrate(Given(32, [1, 99]), new(6, 2), Smooth);
        List<string> warnings = [];
        Assert.Equal(expected, Collect(Embedded, level, pointCount: 32));
        Assert.Equal(expected, Collect(Embedded, level, warnings: warnings));
        Assert.Contains("-PointCount 32", Assert.Single(warnings), StringComparison.Ordinal);
        Expect.Refusal("InputObject", "missing: ShiftIndex 0 Index 4;", () => Collect(Embedded, level, pointCount: 64));
    }

    [Fact]
    public void Parts_that_are_no_level_are_gaps()
    {
        Expect.Refusal(
            "InputObject",
            "Index 32..255.",
            () => Collect(Embedded, Points(Embedded, new() { Seed = 6, First = 32 })));
        Expect.Refusal(
            "InputObject",
            "4 points are missing",
            () => Collect(Embedded, Points(Embedded, new() { Seed = 6, Order = PointOrder.Gray, First = 4 })));
        Expect.Refusal(
            "InputObject",
            "128 points are missing",
            () => Collect(
                Given(256, [1, 99]),
                Points(Embedded, new() { Seed = 6, Order = PointOrder.Gray, First = 128 })));
    }

    [Fact]
    public void Records_that_belong_to_no_point_are_refused()
    {
        Expect.Refusal("InputObject", "no values", () => Collect(Prime, []));
        Expect.Refusal(
            "InputObject",
            "Index 131",
            () => new ValueCollector(Prime, OutputNames.Lone, null, null).Add(1, 0, 131, [1]));
        Expect.Refusal(
            "InputObject",
            "Index -1",
            () => new ValueCollector(Prime, OutputNames.Lone, null, null).Add(1, 0, -1, [1]));
        Expect.Refusal(
            "InputObject",
            "Index 4 ",
            () => new ValueCollector(Embedded, OutputNames.Lone, 32, null).Add(1, 0, 4, [1]));
        Expect.Refusal(
            "InputObject",
            "ShiftIndex 2",
            () => new ValueCollector(Prime, OutputNames.Lone, null, 2).Add(1, 2, 0, [1]));
        Expect.Refusal(
            "InputObject",
            "ShiftIndex 4294967296",
            () => new ValueCollector(Prime, OutputNames.Lone, null, null).Add(1, 1L << 32, 0, [1]));
        Expect.Refusal(
            "InputObject",
            "Index 5 is NaN",
            () => new ValueCollector(Prime, OutputNames.Lone, null, null).Add(1, 0, 5, [double.NaN]));
        Expect.Refusal(
            "PointCount",
            "100 is not a level",
            () => _ = new ValueCollector(Embedded, OutputNames.Lone, 100, null));
    }

    private static LatticeEstimate Collect(
        LatticeRule rule,
        IEnumerable<LatticePoint> points,
        long? pointCount = null,
        int? shiftCount = null,
        List<string> warnings = null)
    {
        var collector = new ValueCollector(rule, OutputNames.Lone, pointCount, shiftCount);
        long row = 0;
        foreach (LatticePoint point in points)
        {
            collector.Add(++row, point.ShiftIndex, point.Index, [Smooth(point.Coordinates)]);
        }

        return Assert.Single(collector.Estimates(new(rule), 6, areShiftsRandom: true, Hearing(warnings)));
    }
}
