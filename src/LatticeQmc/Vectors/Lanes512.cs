using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LatticeQmc;

/// <summary>Eight doubles, on AVX-512.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private readonly Vector512<double> _value = value;

    public static int Count => 8;

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Load(double* address) => new(Avx512F.LoadVector512(address));

    // Such a load would always straddle two cache lines; a shift across two aligned registers is twice as fast.
#pragma warning disable CA1857 // The count is a constant once this is inlined.
    [MethodImpl(Lanes.Inline)]
    public static Lanes512 LoadBefore(double* address, int back) =>
        new(
            Avx512F.AlignRight64(
                Avx512F.LoadVector512((long*)address),
                Avx512F.LoadVector512((long*)address - 8),
                (byte)(8 - back)).AsDouble());
#pragma warning restore CA1857

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 All(double value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._value + b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._value - b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._value * b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MulAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MulSub(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.FusedMultiplySubtract(a._value, b._value, c._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 NegMulAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.FusedMultiplyAddNegated(a._value, b._value, c._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Avx512F.Min(a._value, b._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Avx512F.Max(a._value, b._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a._value));

    [MethodImpl(Lanes.Inline)]
    public static void Store(double* address, Lanes512 value) => Avx512F.Store(address, value._value);
}
