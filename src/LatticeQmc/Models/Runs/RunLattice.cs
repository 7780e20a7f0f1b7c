using System.Collections.Concurrent;

namespace LatticeQmc;

/// <summary>
/// The endless lattice sequence of runs. It depends on the dimension alone, so a position means the same point at
/// every budget, in every table and on every platform.
/// </summary>
internal static class RunLattice
{
    private const int MostKept = 16;

    private static readonly ConcurrentDictionary<(int, int), long[]> Vectors = new();

    /// <summary>Points that have the given number of positions at least.</summary>
    /// <param name="shiftIndex">Which of the seed's shifts moves them.</param>
    public static PointSource Points(int dimension, long count, long seed, int shiftIndex, Execution execution)
    {
        int top = 11;
        while (count > 1L << top)
        {
            top += 3;
        }

        PointTransform transform = 1 > 0 || shiftIndex > 0 ? PointTransform.Tent : PointTransform.None;
        var sequence = new LatticeSequence(1L << top, VectorOf(dimension, top, execution), seed, shiftIndex + 1, transform);
        return (row, unit) => sequence.Fill(shiftIndex, row, 0, unit[..dimension]);
    }

    private static long[] VectorOf(int dimension, int top, Execution execution)
    {
        if (Vectors.TryGetValue((dimension, top), out long[]? vector))
        {
            return vector;
        }

        double[] importances = [.. Enumerable.Range(1, dimension).Select(j => 0.7 / Math.Pow(j, 0.25))];
        vector = top == 11
            ? TentRule.Build(importances, 6, top, execution)
            : TentRule.Grow(VectorOf(dimension, top - 3, execution), importances, top - 3, top, execution);
        return Vectors[(dimension, top)] = vector;
    }
}
