using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace LatticeQmc;

/// <summary>Chooses the register width, and makes routines for it.</summary>
internal static class Lanes
{
    /// <summary>
    /// Lengths are multiples of this, and sums keep this many partial sums, whatever the register width.
    /// </summary>
    public const int Cell = 8;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// pwsh starts every method unoptimised, which a job of a tenth of a second cannot afford in its loops.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Adding this and taking it away again rounds to the nearest whole number: 1.5 · 2^52.</summary>
    public const double RoundingShift = 6755399441055744.0;

    public static Type Widest { get; } =
        Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? typeof(Lanes512)
        : Fma.IsSupported ? typeof(Lanes256)
        : AdvSimd.Arm64.IsSupported ? typeof(Lanes128)
        : typeof(Lanes64);

    /// <summary>
    /// An instance of the open generic class <paramref name="routines"/> for one of the <see cref="ILanes{T}"/> types.
    /// </summary>
    public static TRoutines Create<TRoutines>(Type routines, Type lanes) =>
        (TRoutines)Activator.CreateInstance(routines.MakeGenericType(lanes))!;

    /// <summary>Asks for a cache line that will be needed soon. Any address is safe.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(double* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(address);
        }
    }

    /// <summary>The first cache line that starts at or after an address.</summary>
    [MethodImpl(Inline)]
    public static unsafe double* Aligned(double* address) => (double*)(((nint)address + 63) & ~63);

    public static int WholeCells(int length) => (length + Cell - 1) / Cell * Cell;
}
