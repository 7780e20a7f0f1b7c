using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>The unevaluated sum of two doubles: about 32 digits, from Knuth's exact sum and the fused product.</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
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
    private static DoubleDouble ExactSum(double a, double b)
    {
        double sum = a + b, fromB = sum - a;
        return new(sum, (a - (sum - fromB)) + (b - fromB));
    }
}
