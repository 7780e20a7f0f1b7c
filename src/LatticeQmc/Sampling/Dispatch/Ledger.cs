namespace LatticeQmc;

/// <summary>
/// The accounts of one phase: the batches that are still owed, and those that are done. Each point counts once.
/// </summary>
internal sealed class Ledger
{
    private readonly OutputNames _outputs;
    private readonly IBatchJournal? _journal;
    private readonly Action<FinishedBatch> _receive;
    private readonly LinkedList<Batch> _waiting = [];

    /// <summary>Books what the journal holds of the phase, and puts the gaps up for work.</summary>
    public Ledger(Phase phase, OutputNames outputs, IBatchJournal? journal, Action<FinishedBatch> receive)
    {
        (Phase, _outputs, _journal, _receive) = (phase, outputs, journal, receive);
        ILookup<int, FinishedBatch> restored = (journal?.Restore(phase.Key) ?? [])
            .OrderBy(record => record.Batch.Start)
            .ToLookup(record => record.Batch.Series);
        foreach (Batch run in phase.Runs)
        {
            Open(run, restored[run.Series]);
        }
    }

    public Phase Phase { get; }

    /// <summary>The points of the phase.</summary>
    public long Count { get; private set; }

    /// <summary>The points that have their values.</summary>
    public long Finished { get; private set; }

    /// <summary>The points that nobody has taken yet.</summary>
    public long Waiting { get; private set; }

    /// <summary>Those at the head of the queue that belong to one run.</summary>
    public long WaitingInFirstRun => _waiting.First?.Value.Count ?? 0;

    /// <summary>The first points that are waiting, which may be of several series.</summary>
    public List<Batch> Take(long most)
    {
        List<Batch> taken = [];
        while (most > 0 && _waiting.First is { Value: Batch first })
        {
            _waiting.RemoveFirst();
            Waiting -= first.Count;
            Batch part = first.Take(most);
            OweFirst(first.Skip(part.Count));
            taken.Add(part);
            most -= part.Count;
        }

        return taken;
    }

    /// <summary>Books the part of some work that was finished. The rest of it waits again.</summary>
    public void Settle(BatchOutcome outcome)
    {
        foreach (FinishedBatch finished in outcome.Finished)
        {
            _journal?.Append(Phase.Key, finished, _outputs.Names!);
            Book(finished);
        }

        foreach (Batch rest in Enumerable.Reverse(outcome.Unfinished))
        {
            OweFirst(rest);
        }
    }

    private void Open(Batch run, IEnumerable<FinishedBatch> restored)
    {
        Count += run.Count;
        long next = run.Start;
        foreach (FinishedBatch record in restored)
        {
            // A record that overlaps an earlier one is passed over, like those of other runs.
            if (record.Batch.Start >= next && record.Batch.End <= run.End)
            {
                OweLast(new(run.Series, next, record.Batch.Start - next));
                Book(record);
                next = record.Batch.End;
            }
        }

        OweLast(new(run.Series, next, run.End - next));
    }

    private void Book(FinishedBatch finished)
    {
        _receive(finished);
        Finished += finished.Batch.Count;
    }

    private void OweFirst(Batch batch)
    {
        if (batch.Count > 0)
        {
            _waiting.AddFirst(batch);
            Waiting += batch.Count;
        }
    }

    private void OweLast(Batch batch)
    {
        if (batch.Count > 0)
        {
            _waiting.AddLast(batch);
            Waiting += batch.Count;
        }
    }
}
