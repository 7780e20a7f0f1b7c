namespace LatticeQmc;

/// <summary>
/// The accounts of one phase: the batches that are still owed, and those that are done. Each point counts once.
/// </summary>
internal sealed class Ledger
{
    private readonly OutputNames _outputs;
    private readonly IBatchJournal? _journal;
    private readonly Action<FinishedBatch> _receive;

    /// <summary>Books what the journal holds of the phase, and puts the gaps up for work.</summary>
    public Ledger(Phase phase, ModelShape shape, IBatchJournal? journal, Action<FinishedBatch> receive)
    {
        (Phase, _outputs, _journal, _receive) = (phase, shape.Outputs, journal, receive);
        SkipsFailures = shape.Failures.Skip && phase.KeepsValues;
        ILookup<int, FinishedBatch> restored = (journal?.Restore(phase.Key) ?? [])
            .Where(record => record.Failure is null || SkipsFailures)
            .OrderBy(record => record.Batch.Start)
            .ToLookup(record => record.Batch.Series);
        foreach (Batch run in phase.Runs)
        {
            Open(run, restored[run.Series]);
        }
    }

    public Phase Phase { get; }

    /// <summary>A sum cannot do without a point, so only a phase that keeps its values may skip one.</summary>
    public bool SkipsFailures { get; }

    /// <summary>The points of the phase.</summary>
    public long Count { get; private set; }

    /// <summary>The points that have their values, or have been skipped.</summary>
    public long Finished { get; private set; }

    /// <summary>The points that nobody has taken yet.</summary>
    public BatchQueue Waiting { get; } = new([]);

    /// <summary>Books the part of some work that was finished. What was not tried waits again.</summary>
    public void Settle(BatchOutcome outcome)
    {
        outcome.Finished.ForEach(Record);
        foreach (Batch rest in Enumerable.Reverse(outcome.Unfinished))
        {
            Waiting.AddFirst(rest);
        }
    }

    public void Skip(Batch point, string message) => Record(FinishedBatch.Failed(point, message));

    private void Record(FinishedBatch finished)
    {
        _journal?.Append(Phase.Key, finished, _outputs.Names ?? []);
        Book(finished);
    }

    private void Open(Batch run, IEnumerable<FinishedBatch> restored)
    {
        Count += run.Count;
        long next = run.Start;
        foreach (FinishedBatch record in restored)
        {
            // What overlaps an earlier record is passed over, like the records of other runs.
            if (record.Within(next, run.End) is { } part)
            {
                Waiting.AddLast(new(run.Series, next, part.Batch.Start - next));
                Book(part);
                next = part.Batch.End;
            }
        }

        Waiting.AddLast(new(run.Series, next, run.End - next));
    }

    private void Book(FinishedBatch finished)
    {
        _receive(finished);
        Finished += finished.Batch.Count;
    }
}
