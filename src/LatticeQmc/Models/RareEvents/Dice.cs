using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One stream of a seed's random numbers, from SplitMix64.</summary>
internal sealed class Dice(long seed, int stream)
{
    private const int TableBits = 12;

    private static readonly float[] Table = Coarse.NormalQuantiles(1 << TableBits, 0.5);

    private ulong _state = RandomShift.SplitMix64((ulong)seed, stream);

    public double Uniform() => (Bits() >> 11) / (double)(1L << 53);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)(((Bits() >> 32) * (ulong)count) >> 32);

    public float Normal() => Coarse.NormalQuantile(Uniform());

    /// <summary>One of 4096 normal quantiles, which is enough where no estimate rests on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RoughNormal() => Table[Bits() >> (64 - TableBits)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bits() => RandomShift.SplitMix64(_state += 0x9E3779B97F4A7C15, 0);
}
