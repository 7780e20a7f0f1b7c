namespace LatticeQmc;

/// <summary>A run of positions in one series of a <see cref="Phase"/>, such as the points of one shift.</summary>
internal readonly record struct Batch(int Series, long Start, long Count)
{
    public long End => Start + Count;

    public Batch Take(long count) => this with { Count = Math.Min(count, Count) };

    public Batch Skip(long count) => new(Series, Start + count, Count - count);
}

/// <summary>What is kept of a batch: a total for each output, or else every output of every point.</summary>
internal sealed record FinishedBatch(Batch Batch, Total[]? Totals, double[]? Values);
