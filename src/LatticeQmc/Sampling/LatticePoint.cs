namespace LatticeQmc;

/// <summary>One point of a shifted lattice rule.</summary>
public sealed class LatticePoint
{
    internal LatticePoint(int shiftIndex, long index, double[] coordinates, long? seed, PointTransform transform) =>
        (ShiftIndex, Index, Coordinates, Seed, Transform) = (shiftIndex, index, coordinates, seed, transform);

    /// <summary>Which shift, from 0.</summary>
    public int ShiftIndex { get; }

    /// <summary>The k of {k z / n + shift}, from 0, in whatever order the points are listed.</summary>
    public long Index { get; }

    /// <summary>
    /// A plain array, as an integrand receives it: the inputs, where any were given. Nothing else refers to it.
    /// </summary>
    public double[] Coordinates { get; }

    /// <summary>The seed of the random shifts, or null when the shifts are not ours.</summary>
    public long? Seed { get; }

    /// <summary>The map that was applied to the coordinates.</summary>
    public PointTransform Transform { get; }
}
