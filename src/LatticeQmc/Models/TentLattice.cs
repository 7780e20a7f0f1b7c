using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// A rule's points under random shifts and the tent, by position. For a power of two the order is the radical inverse:
/// every level is a prefix, and a position keeps its point when the rule grows. With odd components, positions 2i and
/// 2i + 1 are then mirror images, x and 1 − x.
/// </summary>
internal sealed class TentLattice
{
    private readonly ulong _pointCount;
    private readonly ulong[] _vector;
    private readonly double[][] _shifts;

    public TentLattice(long pointCount, IEnumerable<long> vector, long seed, int shiftCount)
    {
        (_pointCount, _vector, Seed) = ((ulong)pointCount, [.. vector.Select(component => (ulong)component)], seed);
        _shifts = [.. Enumerable.Range(0, shiftCount).Select(shift => RandomShift.Of(seed, shift, _vector.Length))];
        Key = FormattableString.Invariant($"{seed} {pointCount} {string.Join(' ', _vector)}");
    }

    public long Seed { get; }

    public long PointCount => (long)_pointCount;

    public int Dimension => _vector.Length;

    /// <summary>Equal for lattices that have the same points.</summary>
    public string Key { get; }

    public double Coordinate(int shift, long position, int coordinate)
    {
        double x = 0;
        Fill(shift, position, coordinate, new(ref x));
        return x;
    }

    /// <summary>Fills the span with the point's coordinates from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int shift, long position, int first, Span<double> point)
    {
        ReadOnlySpan<ulong> vector = _vector.AsSpan(first, point.Length);
        ReadOnlySpan<double> offsets = _shifts[shift].AsSpan(first, point.Length);
        bool isPowerOfTwo = ulong.IsPow2(_pointCount);
        uint reversed = Reverse((uint)position);
        for (int j = 0; j < point.Length; j++)
        {
            // The product of 32-bit numbers wraps, which is the reduction modulo n.
            double x = offsets[j] + (isPowerOfTwo
                ? reversed * (uint)vector[j] * (1.0 / (1L << 32))
                : (double)((ulong)position * vector[j] % _pointCount) / _pointCount);
            point[j] = 1 - Math.Abs((2 * (x - Math.Floor(x))) - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Reverse(uint bits)
    {
        bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
        bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
        bits = ((bits >> 4) & 0x0F0F0F0F) | ((bits & 0x0F0F0F0F) << 4);
        return BinaryPrimitives.ReverseEndianness(bits);
    }
}
