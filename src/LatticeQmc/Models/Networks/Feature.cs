using System.Numerics;
using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// One variable of a network as a function of a coordinate of the cube, with mean 0 and variance 1. A continuous one
/// is cubic on 8 pieces of each power of two of the distance to a face. The table is the definition, so its error
/// biases nothing. Its nodes have single precision, which hides the last bits that differ between platforms.
/// </summary>
internal sealed class Feature
{
    private const int PieceBits = 3;
    private const int PieceShift = 52 - PieceBits;
    private const int Binades = 27;
    private const long FirstPiece = (1023L - 1 - Binades) << PieceBits;
    private const int Pieces = Binades << PieceBits;
    private const double Nearest = 0.5 / (1 << Binades);
    private const double Largest = 1000;
    private const double Knee = 9;
    private const int ContinuousSamples = 64;
    private const int DiscreteSamples = 1024;

    private static readonly double BelowHalf = Math.BitDecrement(0.5);

    private readonly Func<double, double> _exact;
    private readonly double[]? _cubics;
    private readonly double _stretch;

    /// <param name="function">Rises or is discrete, and is finite.</param>
    public Feature(Func<double, double> function, bool isDiscrete)
    {
        _exact = Standardised(function, isDiscrete ? DiscreteSamples : ContinuousSamples);
        _cubics = isDiscrete ? null : [.. Cubics(_exact), .. Cubics(p => _exact(1 - p))];
        double reach = Enumerable.Range(0, 65).Max(step => Math.Abs(At(step / 64.0)));
        _stretch = Math.Sqrt(Knee + (reach * reach)) / Math.Max(reach, 1);
    }

    public static Feature NormalScore { get; } = new(Quantiles.StandardNormal, isDiscrete: false);

    [MethodImpl(Lanes.Inline)]
    public double At(double unit)
    {
        if (_cubics is null)
        {
            return _exact(unit);
        }

        // Without a branch, which would be mispredicted half the time.
        long lower = BitConverter.DoubleToInt64Bits(unit), upper = BitConverter.DoubleToInt64Bits(1 - unit);
        long isUpper = (upper - lower) >> 63, bits = lower + ((upper - lower) & isUpper);
        bits = Math.Clamp(bits, BitConverter.DoubleToInt64Bits(Nearest), BitConverter.DoubleToInt64Bits(BelowHalf));
        int piece = (int)((bits >> PieceShift) - FirstPiece + (Pieces & isUpper));
        double t = (bits & ((1L << PieceShift) - 1)) * (3.0 / (1L << PieceShift));
        ReadOnlySpan<double> c = _cubics.AsSpan(4 * piece, 4);
        return c[0] + (t * (c[1] + ((t - 1) * (c[2] + ((t - 2) * c[3])))));
    }

    /// <summary>A smooth, rising function of the variable that stays between −1 and 1.</summary>
    [MethodImpl(Lanes.Inline)]
    public Vector<double> Bounded(Vector<double> value) =>
        value * _stretch / Vector.SquareRoot((value * value) + new Vector<double>(Knee));

    /// <summary>Whether a quantile function is that of a normal variable, but for rounding.</summary>
    public static bool IsNormal(Func<double, double> function)
    {
        Func<double, double> own = Standardised(function, ContinuousSamples);
        return Array.TrueForAll([1e-6, 0.2, 0.5, 0.9, 1 - 1e-6], p => Math.Abs(own(p) - NormalScore._exact(p)) < 1e-4);
    }

    private static Func<double, double> Standardised(Func<double, double> function, int samples)
    {
        double[] values = [.. Enumerable.Range(0, samples).Select(sample => function((sample + 0.5) / samples))];
        (double mean, double deviation) = Moments.Of(values);
        double scale = deviation > 0 ? deviation : Math.Max(function(1) - function(0), double.Epsilon);
        return unit => (float)Math.Clamp((function(unit) - mean) / scale, -Largest, Largest);
    }

    /// <summary>Newton's form of each piece, through four evenly spaced nodes.</summary>
    private static double[] Cubics(Func<double, double> function)
    {
        var cubics = new double[4 * Pieces];
        double last = function(Nearest);
        for (int piece = 0; piece < Pieces; piece++)
        {
            double start = BitConverter.Int64BitsToDouble((FirstPiece + piece) << PieceShift);
            double end = BitConverter.Int64BitsToDouble((FirstPiece + piece + 1) << PieceShift);
            (double a, double d) = (last, function(end));
            (double b, double c) = (function(((2 * start) + end) / 3), function((start + (2 * end)) / 3));
            cubics[4 * piece] = a;
            cubics[(4 * piece) + 1] = b - a;
            cubics[(4 * piece) + 2] = (c - (2 * b) + a) / 2;
            cubics[(4 * piece) + 3] = (d - (3 * c) + (3 * b) - a) / 6;
            last = d;
        }

        return cubics;
    }
}
