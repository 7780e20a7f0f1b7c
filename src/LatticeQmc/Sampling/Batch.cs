using System.Numerics;

namespace LatticeQmc;

/// <summary>A run of positions under one shift, all within one <see cref="Stage"/>.</summary>
internal readonly record struct Batch(int ShiftIndex, long Start, long Count)
{
    public long End => Start + Count;

    public Batch Take(long count) => this with { Count = Math.Min(count, Count) };

    public Batch Skip(long count) => new(ShiftIndex, Start + count, Count - count);
}

/// <summary>A finished batch, with the sum of its values in the units of <see cref="ExactSum"/>.</summary>
internal readonly record struct BatchSum(Batch Batch, BigInteger Units);
