using System.Collections.Concurrent;

namespace LatticeQmc;

/// <summary>
/// The lattices of runs, all under the tent. A vector depends on the dimension alone, so a position means the same
/// point at every budget, in every table and on every platform.
/// </summary>
internal static class RunLattice
{
    /// <summary>The vector is built for up to 2^FirstTop points, and grown from there.</summary>
    public const int FirstTop = 11;

    private const int FirstLevel = 6;
    private const int LevelsPerStep = 3;

    // Every question about a run needs the same few vectors again.
    private static readonly ConcurrentDictionary<(int Dimension, int Top), long[]> Embedded = new();
    private static readonly ConcurrentDictionary<(int Dimension, int Level), long[]> Dedicated = new();

    /// <summary>The first positions of the endless sequence at which the model is evaluated.</summary>
    public static PointSource Points(int dimension, long count, long seed, Execution execution)
    {
        int top = FirstTop;
        while (count > 1L << top)
        {
            top += LevelsPerStep;
        }

        var sequence = new LatticeSequence(1L << top, EmbeddedVector(dimension, top, execution), seed, shiftCount: 1);
        return (row, unit) => sequence.Fill(0, row, 0, unit[..dimension]);
    }

    /// <summary>
    /// Points for a surrogate: one rule under shifts that are independent of each other and of the run's. Blocks of
    /// one lattice would share its weak directions, and so hide part of its error.
    /// </summary>
    /// <param name="count">The points under each shift: a power of two.</param>
    public static PointSource[] Replicas(int dimension, int count, int shifts, long seed, Execution execution)
    {
        int level = int.Log2(count);
        long[] vector = Dedicated.GetOrAdd(
            (dimension, level),
            _ => TentRule.Build(Array.ConvertAll(Importances(dimension), Math.Sqrt), level, level, execution));
        var sequence = new LatticeSequence(count, vector, seed, shifts + 1);
        PointSource Under(int shift) => (row, unit) => sequence.Fill(shift, row, 0, unit[..dimension]);
        return [.. Enumerable.Range(1, shifts).Select(Under)];
    }

    private static long[] EmbeddedVector(int dimension, int top, Execution execution) =>
        Embedded.GetOrAdd((dimension, top), _ =>
        {
            if (top == FirstTop)
            {
                return TentRule.Build(Importances(dimension), FirstLevel, top, execution);
            }

            int built = top - LevelsPerStep;
            long[] smaller = EmbeddedVector(dimension, built, execution);
            return TentRule.Grow(smaller, Importances(dimension), built, top, execution);
        });

    /// <summary>They fall slowly enough that no variable is neglected.</summary>
    private static double[] Importances(int dimension) =>
        [.. Enumerable.Range(1, dimension).Select(j => 1 / Math.Sqrt(j))];
}
