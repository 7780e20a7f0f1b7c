using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public class CopiedShiftsTests
{
    private static readonly LatticeRule Rule = Given(31, [1, 12]);

    private static readonly Dictionary<string, Func<double[], double>> Functions = new()
    {
        ["smooth"] = Smooth,
        ["three digits"] = x => Math.Round(Smooth(x), 3),
        ["clipped"] = x => Math.Max(0.25, x[0] - 0.5),
        ["indicator"] = x => x[0] < 0.3 ? 1 : 0,
        ["rare"] = x => x[0] < 0.01 ? 0.7 : 0,
        ["stairs"] = x => Math.Floor(8 * x[0]) / 7,
        ["fine stairs"] = x => Math.Floor(100 * x[0]) / 7,
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void True_shifts_are_never_taken_for_copies(string name) =>
        Assert.All(Enumerable.Range(0, 200), seed => Assert.Null(Find(name, seed, [.. Enumerable.Range(0, 16)])));

    [Theory]
    [InlineData("smooth", new[] { 0, 0 }, new[] { 0, 1 })]
    [InlineData("smooth", new[] { 0, 1, 2, 1 }, new[] { 1, 3 })]
    [InlineData("three digits", new[] { 0, 1, 2, 1 }, new[] { 1, 3 })]
    [InlineData("clipped", new[] { 0, 1, 2, 2 }, new[] { 2, 3 })]
    [InlineData("indicator", new[] { 0, 0, 0, 0 }, new[] { 0, 1, 2, 3 })]
    public void Copies_are_named(string name, int[] sources, int[] copies) =>
        Assert.Equal(copies, Find(name, 1, sources));

    /// <summary>Shift r gets the values of the true shift sources[r].</summary>
    private static int[] Find(string name, int seed, int[] sources)
    {
        var shifts =
            Points(Rule, new() { Seed = seed, ShiftCount = sources.Max() + 1 }).ToLookup(point => point.ShiftIndex);
        var copies = new CopiedShifts();
        HashSet<double> values = [];
        for (int shiftIndex = 0; shiftIndex < sources.Length; shiftIndex++)
        {
            foreach (LatticePoint point in shifts[sources[shiftIndex]])
            {
                values.Add(Functions[name](point.Coordinates));
                copies.Add(shiftIndex, point.Index, [Functions[name](point.Coordinates)]);
            }
        }

        return values.Count > 1 ? copies.Find(Rule.PointCount) : null;
    }
}
