namespace LatticeQmc;

/// <summary>Points that wait their turn, as batches in order.</summary>
internal sealed class BatchQueue
{
    private readonly LinkedList<Batch> _batches = [];

    public BatchQueue(IEnumerable<Batch> batches)
    {
        foreach (Batch batch in batches)
        {
            AddLast(batch);
        }
    }

    public long Count { get; private set; }

    /// <summary>The points of the batch at the head.</summary>
    public long CountInFirst => _batches.First?.Value.Count ?? 0;

    public void AddFirst(Batch batch)
    {
        if (batch.Count > 0)
        {
            _batches.AddFirst(batch);
            Count += batch.Count;
        }
    }

    public void AddLast(Batch batch)
    {
        if (batch.Count > 0)
        {
            _batches.AddLast(batch);
            Count += batch.Count;
        }
    }

    /// <summary>The first points, which may be of several series.</summary>
    public List<Batch> Take(long most)
    {
        List<Batch> taken = [];
        while (most > 0 && _batches.First is { Value: Batch first })
        {
            _batches.RemoveFirst();
            Count -= first.Count;
            Batch part = first.Take(most);
            AddFirst(first.Skip(part.Count));
            taken.Add(part);
            most -= part.Count;
        }

        return taken;
    }
}
