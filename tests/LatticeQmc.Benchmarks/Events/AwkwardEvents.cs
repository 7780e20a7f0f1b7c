using MathNet.Numerics.Distributions;
using static System.Math;
using static LatticeQmc.Benchmarks.KnownEvent;

namespace LatticeQmc.Benchmarks;

/// <summary>Events of our own with exact chances, each of a kind that a search could get wrong.</summary>
internal static class AwkwardEvents
{
    public static KnownEvent[] All =>
    [
        Negative("Common", 6, Tail(0.5), y => 0.5 - Diagonal(y)),
        Negative("PassOrFail", 6, Tail(4.5), y => Diagonal(y) > 4.5 ? -1 : 1),
        Negative("Steps", 10, Tail(4), y => 3.5 - Max(Floor(Diagonal(y)), 0)),
        Negative("Band", 4, Tail(3) - Tail(3.1), y => Abs(Diagonal(y) - 3.05) - 0.05),
        Negative("Shell", 8, 1 - ChiSquared.CDF(8, 40), y => 40 - y.Sum(z => z * z)),
        Negative("Linear100", 100, Tail(5), y => 5 - Diagonal(y)),
        Negative("AnyOf18", 18, AnyOf(18, 4.5), y => 4.5 - y.Max()),
        Negative("AnyOf60", 60, AnyOf(60, 4.2), y => 4.2 - y.Max()),
        Negative("AnyOf12Triples", 36, AnyOf(12, 4.2), y => 4.2 - y.Chunk(3).Max(Diagonal)),
        Negative("AnyOf10PassOrFail", 20, AnyOf(10, 4), y => y.Chunk(2).Max(Diagonal) > 4 ? -1 : 1),
        Negative("AnyOf16Oblique", 16, AnyOf(16, 4.2), y => 4.2 - Enumerable.Range(0, 16).Max(k => Walsh(y, k))),
        Negative("SteepAndFlat", 10, AnyOf(2, 4.5), y => Min(4.5 - Diagonal(y[..5]), 50 * (4.5 - Diagonal(y[5..])))),
        Negative("AllOf5", 5, Pow(Tail(1.5), 5), y => 1.5 - y.Min()),
    ];

    private static double Tail(double z) => Normal.CDF(0, 1, -z);

    private static double AnyOf(int causes, double z) => 1 - Pow(1 - Tail(z), causes);

    private static double Diagonal(double[] y) => y.Sum() / Sqrt(y.Length);

    /// <summary>One of as many perpendicular directions as there are variables, none of them along an axis.</summary>
    private static double Walsh(double[] y, int k) =>
        y.Select((z, j) => int.PopCount(j & k) % 2 == 0 ? z : -z).Sum() / Sqrt(y.Length);
}
