using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>The order of a rule of 2^m points in which every level is a prefix.</summary>
internal static class RadicalInverse
{
    /// <summary>The index k of the point at a position: the position's m bits, reversed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long IndexAt(long position, long pointCount)
    {
        uint bits = (uint)position;
        bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
        bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
        bits = ((bits >> 4) & 0x0F0F0F0F) | ((bits & 0x0F0F0F0F) << 4);
        return (long)BinaryPrimitives.ReverseEndianness(bits) >> (32 - (int)long.Log2(pointCount));
    }
}
