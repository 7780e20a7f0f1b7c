using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>
/// The points {k z / n + shift} of one shift, transformed. The residues k z mod n are exact, and a coordinate
/// is one division and one addition away from them, so it has the same bits however it was reached.
/// </summary>
internal sealed class ShiftedLattice : PointCursor
{
    // The gap below 1, used at both ends so that the normal transform is finite and symmetric: ±8.21.
    private const double NormalMargin = 1.0 / (1L << 53);

    private readonly ulong _pointCount;
    private readonly Vector128<double> _modulus;
    private readonly PointTransform _transform;
    private readonly Pair[] _pairs;

    public ShiftedLattice(RuleDefinition rule, double[] shift, PointTransform transform)
    {
        (Dimension, _pointCount, _transform) = (rule.Dimension, (ulong)rule.PointCount, transform);
        _modulus = Vector128.Create((double)rule.PointCount);
        _pairs = new Pair[(Dimension + 1) / 2];
        for (int j = 0; j < Dimension; j += 2)
        {
            int next = Math.Min(j + 1, Dimension - 1);
            _pairs[j / 2] = new()
            {
                First = (uint)rule.Vector[j],
                Second = (uint)rule.Vector[next],
                Shift = Vector128.Create(shift[j], shift[next]),
            };
        }
    }

    public int Dimension { get; }

    /// <summary>Makes the next points k = first, first + stride, …</summary>
    public void Seek(long first, long stride)
    {
        foreach (ref Pair pair in _pairs.AsSpan())
        {
            (pair.Residue, pair.Stride) = (Multiples(first, pair), Multiples(stride, pair));
        }
    }

    /// <summary>Makes the next point k = index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(long index)
    {
        foreach (ref Pair pair in _pairs.AsSpan())
        {
            pair.Residue = Multiples(index, pair);
        }
    }

    /// <summary>Two coordinates at a time, and without a branch, which would be mispredicted half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public override void Next(Span<double> point)
    {
        ref double target = ref MemoryMarshal.GetReference(point[..Dimension]);
        Vector128<double> modulus = _modulus;
        nuint left = (nuint)Dimension;
        foreach (ref Pair pair in _pairs.AsSpan())
        {
            Vector128<double> coordinates = Wrap((pair.Residue / modulus) + pair.Shift, Vector128<double>.One);
            pair.Residue = Wrap(pair.Residue + pair.Stride, modulus);
            if (left == 1)
            {
                target = coordinates.ToScalar();
                break;
            }

            coordinates.StoreUnsafe(ref target);
            target = ref Unsafe.Add(ref target, 2);
            left -= 2;
        }

        if (_transform != PointTransform.None)
        {
            Transform(point[..Dimension]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Wrap(Vector128<double> x, Vector128<double> modulus) =>
        x - (Vector128.GreaterThanOrEqual(x, modulus) & modulus);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(Span<double> point)
    {
        foreach (ref double x in point)
        {
            x = _transform == PointTransform.Tent
                ? 1 - Math.Abs((2 * x) - 1)
                : Normal.InvCDF(0, 1, Math.Max(x, NormalMargin));
        }
    }

    /// <summary>
    /// The factor is at most 2^32 and a component is below that, so the product fits 64 unsigned bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<double> Multiples(long factor, in Pair pair) => Vector128.Create(
        (double)(long)((ulong)factor * pair.First % _pointCount),
        (double)(long)((ulong)factor * pair.Second % _pointCount));

    /// <summary>
    /// Two neighbouring coordinates. Residues and strides are whole numbers, which doubles hold exactly.
    /// </summary>
    private struct Pair
    {
        public Vector128<double> Residue;
        public Vector128<double> Stride;
        public Vector128<double> Shift;
        public uint First;
        public uint Second;
    }
}
