namespace LatticeQmc;

/// <summary>A run of positions in one series of a <see cref="Phase"/>, such as the points of one shift.</summary>
internal readonly record struct Batch(int Series, long Start, long Count)
{
    public long End => Start + Count;

    public Batch Take(long count) => this with { Count = Math.Min(count, Count) };

    public Batch Skip(long count) => new(Series, Start + count, Count - count);
}

/// <summary>What is kept of a batch: a total for each output, or else every output of every point.</summary>
internal sealed record FinishedBatch(Batch Batch, Total[]? Totals, double[]? Values)
{
    /// <summary>For a single point that was skipped, and so has neither: what went wrong.</summary>
    public string? Failure { get; private init; }

    public static FinishedBatch Failed(Batch point, string message) => new(point, null, null) { Failure = message };

    /// <summary>The part from one position up to another, or null if there is none. Totals cannot be divided.</summary>
    public FinishedBatch? Within(long start, long end)
    {
        long first = Math.Max(start, Batch.Start);
        long count = Math.Min(end, Batch.End) - first;
        if (count == Batch.Count)
        {
            return this;
        }

        if (count <= 0 || Values is null)
        {
            return null;
        }

        long width = Values.Length / Batch.Count;
        double[] values = Values.AsSpan((int)((first - Batch.Start) * width), (int)(count * width)).ToArray();
        return new(new(Batch.Series, first, count), null, values);
    }
}
