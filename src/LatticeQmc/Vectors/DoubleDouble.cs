using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The unevaluated sum of two doubles: about 32 digits, from Knuth's exact sum and the fused product.
/// </summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    /// <summary>u² = 2^−106, the unit in which its rounding errors are counted.</summary>
    public const double Roundoff = 1.0 / (1L << 53) / (1L << 53);

    public double Value => High + Low;

    [MethodImpl(Lanes.Inline)]
    public static DoubleDouble operator +(DoubleDouble x, DoubleDouble y)
    {
        DoubleDouble sum = ExactSum(x.High, y.High);
        return ExactSum(sum.High, sum.Low + (x.Low + y.Low));
    }

    [MethodImpl(Lanes.Inline)]
    public static DoubleDouble operator *(DoubleDouble x, double y)
    {
        double high = x.High * y;
        return new(high, Math.FusedMultiplyAdd(x.Low, y, Math.FusedMultiplyAdd(x.High, y, -high)));
    }

    [MethodImpl(Lanes.Inline)]
    public static DoubleDouble operator *(DoubleDouble x, DoubleDouble y)
    {
        DoubleDouble product = x * y.High;
        return new(product.High, Math.FusedMultiplyAdd(x.High, y.Low, product.Low));
    }

    /// <summary>The same number, with a low part of at most half an ulp of the high one.</summary>
    [MethodImpl(Lanes.Inline)]
    public DoubleDouble Normalised() => ExactSum(High, Low);

    [MethodImpl(Lanes.Inline)]
    private static DoubleDouble ExactSum(double a, double b)
    {
        double sum = a + b, fromB = sum - a;
        return new(sum, (a - (sum - fromB)) + (b - fromB));
    }
}
