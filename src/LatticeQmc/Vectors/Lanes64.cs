using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One double, for processors without vector instructions that fuse.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes64(double value) : ILanes<Lanes64>
{
    private readonly double _value = value;

    public static int Count => 1;

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Load(double* address) => new(*address);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 LoadBefore(double* address, int back) => Load(address - back);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 All(double value) => new(value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator +(Lanes64 a, Lanes64 b) => new(a._value + b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator -(Lanes64 a, Lanes64 b) => new(a._value - b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator *(Lanes64 a, Lanes64 b) => new(a._value * b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 MulAdd(Lanes64 a, Lanes64 b, Lanes64 c) =>
        new(Math.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 MulSub(Lanes64 a, Lanes64 b, Lanes64 c) =>
        new(Math.FusedMultiplyAdd(a._value, b._value, -c._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 NegMulAdd(Lanes64 a, Lanes64 b, Lanes64 c) =>
        new(Math.FusedMultiplyAdd(-a._value, b._value, c._value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Min(Lanes64 a, Lanes64 b) => new(a._value < b._value ? a._value : b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Max(Lanes64 a, Lanes64 b) => new(a._value > b._value ? a._value : b._value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Abs(Lanes64 a) => new(Math.Abs(a._value));

    [MethodImpl(Lanes.Inline)]
    public static void Store(double* address, Lanes64 value) => *address = value._value;
}
