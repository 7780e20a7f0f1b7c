using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace LatticeQmc;

/// <summary>Two doubles, on Arm. It runs on x86 too, so that it can be tested there.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private readonly Vector128<double> _value = value;

    public static int Count => 2;

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Load(double* address) => new(Vector128.Load(address));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 LoadBefore(double* address, int back) => Load(address - back);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 All(double value) => new(Vector128.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._value + b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._value - b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._value * b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MulAdd(Lanes128 a, Lanes128 b, Lanes128 c) => new(
        Fma.IsSupported
            ? Fma.MultiplyAdd(a._value, b._value, c._value)
            : AdvSimd.Arm64.FusedMultiplyAdd(c._value, a._value, b._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MulSub(Lanes128 a, Lanes128 b, Lanes128 c) => new(
        Fma.IsSupported
            ? Fma.MultiplySubtract(a._value, b._value, c._value)
            : AdvSimd.Arm64.FusedMultiplyAdd(-c._value, a._value, b._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 NegMulAdd(Lanes128 a, Lanes128 b, Lanes128 c) => new(
        Fma.IsSupported
            ? Fma.MultiplyAddNegated(a._value, b._value, c._value)
            : AdvSimd.Arm64.FusedMultiplySubtract(c._value, a._value, b._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.Min(a._value, b._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.Max(a._value, b._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a._value));

    [MethodImpl(Lanes.Inline)]
    public static void Store(double* address, Lanes128 value) => value._value.Store(address);
}
