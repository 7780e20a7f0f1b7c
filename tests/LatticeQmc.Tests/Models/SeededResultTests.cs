using System.Globalization;
using System.Runtime.CompilerServices;

namespace LatticeQmc.Tests;

/// <summary>A seed repeats its results in every release. The stored ones were computed by release 1.0.0.</summary>
public class SeededResultTests
{
    private const int FirstFigure = 4;

    // Its shifts agree to rounding, so further points confirm it.
    private const string Exact = "integral square relative";

    private static readonly ILookup<string, string> Released =
        File.ReadLines(StoredPath()).ToLookup(row => row.Split(',')[0]);

    public static TheoryData<string> Calls => [.. SeededCalls.Names.Except([Exact])];

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_seeded_call_keeps_its_points_and_its_results(string call)
    {
        string[] rows = SeededCalls.Rows(call);

        Assert.Equal(Released[call].Count(), rows.Length);
        Assert.All(Released[call].Zip(rows), pair => AssertSame(pair.First, pair.Second));
    }

    [Fact]
    public void A_confirmed_call_keeps_its_results_and_counts_the_further_points()
    {
        string[] released = Released[Exact].Single().Split(','), row = SeededCalls.Rows(Exact).Single().Split(',');

        Assert.Equal(("264", "1032"), (released[1], row[1]));
        AssertSame(string.Join(',', [.. row[..FirstFigure], .. released[FirstFigure..]]), string.Join(',', row));
    }

    private static void AssertSame(string released, string row)
    {
        if (OperatingSystem.IsLinux())
        {
            Assert.Equal(released, row);
            return;
        }

        // Surrogates take logarithms and powers, whose last bit differs in another system's library.
        (string[] expected, string[] actual) = (released.Split(','), row.Split(','));
        Assert.Equal(expected[..FirstFigure], actual[..FirstFigure]);
        Assert.All(
            expected.Zip(actual).Skip(FirstFigure),
            pair => Assert.Equal(Number(pair.First), Number(pair.Second), 1e-9));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string StoredPath([CallerFilePath] string path = "") =>
        Path.Combine(Path.GetDirectoryName(path), "..", "..", "Fixtures", "seeded-results.release-1.csv");
}
