using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static LatticeQmc.IDenseRoutines;

namespace LatticeQmc;

/// <summary>
/// (JᵀJ + diag(penalties)) x = b, by Cholesky's factor UᵀU. Math.NET would hand this to a native library where
/// there is one, whose results differ from one processor to another.
/// </summary>
internal sealed unsafe class NormalEquations
{
    private readonly IDenseRoutines _dense;
    private readonly int _count;
    private readonly double* _gram;
    private readonly double* _factor;
    private readonly double* _inverse;

    public NormalEquations(int count, IDenseRoutines dense, Arena arena)
    {
        (_count, _dense) = (count, dense);

        // Half a tile more keeps a column's elements from sharing a few sets of the cache.
        Width = (count + Tile - 1) / Tile * Tile;
        Stride = Width + (Tile / 2);
        Pending = Zeros(Sheet);
        _gram = Zeros(Width);
        _factor = Zeros(Width);
        _inverse = Zeros(Width);

        double* Zeros(int rows)
        {
            double* block = arena.Allocate(rows * Stride);
            new Span<double>(block, rows * Stride).Clear();
            return block;
        }
    }

    public int Stride { get; }

    /// <summary>Room for one sheet of rows of J.</summary>
    public double* Pending { get; }

    private int Width { get; }

    public void Clear() => new Span<double>(_gram, Width * Stride).Clear();

    /// <summary>Adds the first of <see cref="Pending"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddRows(int count)
    {
        // One tile of columns stays in the first cache while every panel above the diagonal passes it.
        for (int left = 0; left < Width; left += Tile)
        {
            for (int top = 0; top < Math.Min(left + Tile, _count); top += Panel)
            {
                _dense.AddProduct(_gram + (top * Stride) + left, 1, Pending + top, Pending + left, Stride, count, Tile);
            }
        }
    }

    /// <summary>False when rounding has left the matrix without a factor.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool TryFactor(ReadOnlySpan<double> penalties, double damping)
    {
        for (int top = 0; top < _count; top += Panel)
        {
            int left = top / Tile * Tile;
            double* panel = _factor + (top * Stride);
            for (int i = top; i < top + Panel; i++)
            {
                Row(_gram, i)[left..].CopyTo(Row(_factor, i)[left..]);
            }

            _dense.AddProduct(panel + left, -1, _factor + top, _factor + left, Stride, top, Width - left);
            for (int i = top; i < Math.Min(top + Panel, _count); i++)
            {
                Span<double> row = Row(_factor, i)[i..];
                for (int k = top; k < i; k++)
                {
                    Rows.AddMultiple(row, -_factor[(k * Stride) + i], Row(_factor, k)[i..]);
                }

                row[0] += penalties[i] + damping;
                if (!(row[0] > 0))
                {
                    return false;
                }

                Scale(row, 1 / Math.Sqrt(row[0]));
            }
        }

        return true;
    }

    /// <summary>Replaces b by x.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Solve(Span<double> vector)
    {
        for (int i = 0; i < _count; i++)
        {
            Span<double> row = Row(_factor, i);
            vector[i] /= row[i];
            Rows.AddMultiple(vector[(i + 1)..], -vector[i], row[(i + 1)..]);
        }

        for (int i = _count - 1; i >= 0; i--)
        {
            Span<double> row = Row(_factor, i);
            vector[i] = (vector[i] - Rows.Dot(vector[(i + 1)..], row[(i + 1)..])) / row[i];
        }
    }

    /// <summary>The diagonal of the inverse: the squared lengths of the columns of the lower triangle U⁻ᵀ.</summary>
    [MethodImpl(Lanes.Hot)]
    public double[] InverseDiagonal()
    {
        var diagonal = new double[_count];
        new Span<double>(_inverse, Width * Stride).Clear();
        for (int top = 0; top < _count; top += Panel)
        {
            for (int left = 0; left < top; left += Tile)
            {
                double* target = _inverse + (top * Stride) + left, skipped = _inverse + (left * Stride) + left;
                _dense.AddProduct(target, -1, _factor + (left * Stride) + top, skipped, Stride, top - left, Tile);
            }

            for (int i = top; i < Math.Min(top + Panel, _count); i++)
            {
                Span<double> row = Row(_inverse, i)[..(i + 1)];
                row[i] = 1;
                for (int k = top; k < i; k++)
                {
                    Rows.AddMultiple(row, -_factor[(k * Stride) + i], Row(_inverse, k));
                }

                Scale(row, 1 / _factor[(i * Stride) + i]);
                for (int j = 0; j < row.Length; j++)
                {
                    diagonal[j] += row[j] * row[j];
                }
            }
        }

        return diagonal;
    }

    [MethodImpl(Lanes.Hot)]
    private static void Scale(Span<double> row, double factor)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        foreach (ref Vector<double> vector in vectors)
        {
            vector *= factor;
        }

        foreach (ref double element in row[(vectors.Length * Vector<double>.Count)..])
        {
            element *= factor;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private Span<double> Row(double* matrix, int row) => new(matrix + (row * Stride), _count);
}
