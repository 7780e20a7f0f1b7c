using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>
/// The points {k z / n + shift} of one shift, transformed. The residues k z mod n are exact, and a coordinate
/// is one division and one addition away from them, so it has the same bits however it was reached.
/// </summary>
internal sealed class ShiftedLattice
{
    // The gap below 1, used at both ends so that the normal transform is finite and symmetric: ±8.21.
    private const double NormalMargin = 1.0 / (1L << 53);

    private readonly ulong _pointCount;
    private readonly long[] _vector;
    private readonly double[] _shift;
    private readonly PointTransform _transform;

    // Whole numbers below 2^33, which doubles hold exactly and vector units add quickly.
    private readonly double[] _residues;
    private readonly double[] _strides;

    public ShiftedLattice(RuleDefinition rule, double[] shift, PointTransform transform)
    {
        (_pointCount, _vector, _shift, _transform) = ((ulong)rule.PointCount, [.. rule.Vector], shift, transform);
        _residues = new double[Dimension];
        _strides = new double[Dimension];
    }

    public int Dimension => _vector.Length;

    /// <summary>Makes the next points k = first, first + stride, …</summary>
    public void Seek(long first, long stride)
    {
        Multiples(first, _residues);
        Multiples(stride, _strides);
    }

    public void PointAt(long index, Span<double> point)
    {
        Multiples(index, _residues);
        Next(point);
    }

    public double[] Next()
    {
        var point = new double[Dimension];
        Next(point);
        return point;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next(Span<double> point)
    {
        point = point[..Dimension];
        double n = _pointCount;
        ref double residues = ref MemoryMarshal.GetArrayDataReference(_residues);
        int j = 0;
        for (; Vector.IsHardwareAccelerated && j + Vector<double>.Count <= point.Length; j += Vector<double>.Count)
        {
            var modulus = new Vector<double>(n);
            Vector<double> residue = Vector.LoadUnsafe(ref residues, (nuint)j);
            Wrap((residue / modulus) + new Vector<double>(_shift, j), Vector<double>.One).StoreUnsafe(ref point[j]);
            Wrap(residue + new Vector<double>(_strides, j), modulus).StoreUnsafe(ref residues, (nuint)j);
        }

        for (; j < point.Length; j++)
        {
            point[j] = Wrap((_residues[j] / n) + _shift[j], 1);
            _residues[j] = Wrap(_residues[j] + _strides[j], n);
        }

        if (_transform != PointTransform.None)
        {
            Transform(point);
        }
    }

    private static Vector<double> Wrap(Vector<double> x, Vector<double> modulus) =>
        x - (Vector.GreaterThanOrEqual<double>(x, modulus) & modulus);

    // Without a branch, which would be mispredicted half the time.
    private static double Wrap(double x, double modulus) =>
        x - BitConverter.Int64BitsToDouble(-(x >= modulus ? 1L : 0L) & BitConverter.DoubleToInt64Bits(modulus));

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

    /// <summary>Both factors are at most 2^32 and one is below it, so the product fits 64 unsigned bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiples(long factor, double[] residues)
    {
        for (int j = 0; j < residues.Length; j++)
        {
            residues[j] = (long)((ulong)factor * (ulong)_vector[j] % _pointCount);
        }
    }
}
