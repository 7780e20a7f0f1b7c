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
    private readonly long[] _vector;
    private readonly double[] _shift;
    private readonly Vector128<double> _modulus;
    private readonly PointTransform _transform;

    // The cursor's state, which a lattice that is only read through Fill never needs.
    private Pair[] _pairs = [];

    public ShiftedLattice(RuleDefinition rule, double[] shift, PointTransform transform)
    {
        (Dimension, _pointCount, _transform) = (rule.Dimension, (ulong)rule.PointCount, transform);
        (_vector, _shift) = (rule.Vector as long[] ?? [.. rule.Vector], shift);
        _modulus = Vector128.Create((double)rule.PointCount);
    }

    public int Dimension { get; }

    /// <summary>
    /// The coordinates of point k = index from <paramref name="first"/> on. Any thread may call it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(long index, int first, Span<double> point)
    {
        ReadOnlySpan<long> vector = _vector.AsSpan(first, point.Length);
        ReadOnlySpan<double> shift = _shift.AsSpan(first, point.Length);
        for (int j = 0; j < point.Length; j++)
        {
            double x = (Residue(index, (uint)vector[j]) / _modulus.ToScalar()) + shift[j];
            point[j] = x - Math.Floor(x);
        }

        if (_transform != PointTransform.None)
        {
            Transform(point);
        }
    }

    /// <summary>Makes the next points k = first, first + stride, …</summary>
    public void Seek(long first, long stride)
    {
        foreach (ref Pair pair in Pairs())
        {
            (pair.Residue, pair.Stride) = (Multiples(first, pair), Multiples(stride, pair));
        }
    }

    /// <summary>Makes the next point k = index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(long index)
    {
        foreach (ref Pair pair in Pairs())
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

    private Span<Pair> Pairs()
    {
        if (_pairs.Length == 0)
        {
            _pairs = new Pair[(Dimension + 1) / 2];
            for (int j = 0; j < Dimension; j += 2)
            {
                int next = Math.Min(j + 1, Dimension - 1);
                _pairs[j / 2] = new()
                {
                    First = (uint)_vector[j],
                    Second = (uint)_vector[next],
                    Shift = Vector128.Create(_shift[j], _shift[next]),
                };
            }
        }

        return _pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<double> Multiples(long factor, in Pair pair) =>
        Vector128.Create(Residue(factor, pair.First), Residue(factor, pair.Second));

    /// <summary>
    /// The factor is at most 2^32 and a component is below that, so the product fits 64 unsigned bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Residue(long factor, uint component)
    {
        ulong product = (ulong)factor * component;
        return (long)(ulong.IsPow2(_pointCount) ? product & (_pointCount - 1) : product % _pointCount);
    }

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
