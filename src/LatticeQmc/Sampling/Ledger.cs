using System.Numerics;

namespace LatticeQmc;

/// <summary>The accounts of an integration: the exact sum of each shift, and the batches still owed. Each point counts once.</summary>
internal sealed class Ledger(int shiftCount, IBatchJournal? journal)
{
    private readonly BigInteger[] _sums = new BigInteger[shiftCount];
    private readonly LinkedList<Batch> _waiting = [];
    private readonly ILookup<int, BatchSum> _restored =
        (journal?.Restored ?? []).OrderBy(record => record.Batch.Start).ToLookup(record => record.Batch.ShiftIndex);

    public IReadOnlyList<BigInteger> Sums => _sums;

    /// <summary>The values in the stages opened so far.</summary>
    public long Total { get; private set; }

    /// <summary>The values that are in the sums.</summary>
    public long Finished { get; private set; }

    /// <summary>The values that nobody has taken yet.</summary>
    public long Waiting { get; private set; }

    /// <summary>Books what the journal holds of a stage, and puts the gaps up for work.</summary>
    public void Open(Stage stage)
    {
        Total += (stage.End - stage.Start) * shiftCount;
        for (int shiftIndex = 0; shiftIndex < shiftCount; shiftIndex++)
        {
            long next = stage.Start;
            foreach (BatchSum record in _restored[shiftIndex])
            {
                // A record that overlaps an earlier one is passed over, like those of other stages.
                if (record.Batch.Start >= next && record.Batch.End <= stage.End)
                {
                    Owe(new(shiftIndex, next, record.Batch.Start - next), isUrgent: false);
                    Book(record);
                    next = record.Batch.End;
                }
            }

            Owe(new(shiftIndex, next, stage.End - next), isUrgent: false);
        }
    }

    public Batch Take(long most)
    {
        Batch first = _waiting.First!.Value;
        _waiting.RemoveFirst();
        Waiting -= first.Count;
        Batch taken = first.Take(most);
        Owe(first.Skip(taken.Count), isUrgent: true);
        return taken;
    }

    /// <summary>Books the leading values of a batch that was taken. The rest of it waits again.</summary>
    public void Settle(Batch taken, ExactSum values)
    {
        if (values.Count > 0)
        {
            var record = new BatchSum(taken.Take(values.Count), values.Units);
            journal?.Append(record);
            Book(record);
        }

        Owe(taken.Skip(values.Count), isUrgent: true);
    }

    private void Book(BatchSum record)
    {
        _sums[record.Batch.ShiftIndex] += record.Units;
        Finished += record.Batch.Count;
    }

    private void Owe(Batch batch, bool isUrgent)
    {
        if (batch.Count > 0)
        {
            _ = isUrgent ? _waiting.AddFirst(batch) : _waiting.AddLast(batch);
            Waiting += batch.Count;
        }
    }
}
