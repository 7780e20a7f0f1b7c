using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// A function on 0 and [2^−32, ½] whose derivatives blow up only at 0, as polynomials of degree 5 on 64 pieces of every
/// power of two. The leading bits of x number its piece. Pieces are fitted only as far down as they are needed.
/// </summary>
internal sealed unsafe class BinadeTable(Func<double, double> function, double atZero)
{
    private const int Terms = 6;
    private const int PieceShift = 52 - 6;
    private const long FirstPiece = (1023L - 33) << 6;
    private const long LastPiece = (1023L - 1) << 6;

    // Chebyshev nodes, as fractions of a piece's half-width.
    private static readonly double[] Nodes =
        [.. Enumerable.Range(0, Terms).Select(node => double.CosPi((node + 0.5) / Terms))];

    private readonly double[] _coefficients = new double[Terms * (LastPiece - FirstPiece + 1)];
    private long _lowestFitted = LastPiece + 1;

    /// <summary>The function at multiples of a unit. Every multiple is 0 or at least 1.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Evaluate(double* values, double* multiples, double unit, int count)
    {
        FitDownTo(BitConverter.DoubleToInt64Bits(unit) >> PieceShift);
        fixed (double* table = _coefficients)
        {
            for (nint i = 0; i < count; i++)
            {
                double x = multiples[i] * unit;
                long piece = BitConverter.DoubleToInt64Bits(x) >> PieceShift;
                values[i] = piece == 0 ? atZero : Polynomial(table + (Terms * (piece - FirstPiece)), x - Middle(piece));
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static double Polynomial(double* c, double t)
    {
        double square = t * t, high = Math.FusedMultiplyAdd(c[5], t, c[4]);
        double middle = Math.FusedMultiplyAdd(c[3], t, c[2]);
        return Math.FusedMultiplyAdd(
            Math.FusedMultiplyAdd(high, square, middle),
            square,
            Math.FusedMultiplyAdd(c[1], t, c[0]));
    }

    [MethodImpl(Lanes.Inline)]
    private void FitDownTo(long lowest)
    {
        if (lowest >= Volatile.Read(ref _lowestFitted))
        {
            return;
        }

        lock (_coefficients)
        {
            for (long piece = _lowestFitted - 1; piece >= lowest; piece--)
            {
                Fit(piece);
                Volatile.Write(ref _lowestFitted, piece);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static double Middle(long piece) => BitConverter.Int64BitsToDouble(((2 * piece) + 1) << (PieceShift - 1));

    /// <summary>Newton's interpolation, expanded in powers of the distance to the middle.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Fit(long piece)
    {
        double middle = Middle(piece), halfWidth = middle - BitConverter.Int64BitsToDouble(piece << PieceShift);
        double[] offsets = new double[Terms], c = new double[Terms];
        for (int node = 0; node < Terms; node++)
        {
            double x = middle + (halfWidth * Nodes[node]);
            (offsets[node], c[node]) = (x - middle, function(x));
        }

        for (int order = 1; order < Terms; order++)
        {
            for (int node = Terms - 1; node >= order; node--)
            {
                c[node] = (c[node] - c[node - 1]) / (offsets[node] - offsets[node - order]);
            }
        }

        for (int node = Terms - 2; node >= 0; node--)
        {
            for (int power = node; power < Terms - 1; power++)
            {
                c[power] -= offsets[node] * c[power + 1];
            }
        }

        c.CopyTo(_coefficients, Terms * (piece - FirstPiece));
    }
}
