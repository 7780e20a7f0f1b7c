using System.Text;

namespace LatticeQmc;

/// <summary>What a checkpoint held when it was read.</summary>
internal sealed class CheckpointContent
{
    private readonly Source _source;
    private readonly Dictionary<string, List<FinishedBatch>> _batches = [];
    private readonly Dictionary<(string Label, Batch Point), FinishedBatch> _failures = [];

    private CheckpointContent(Source source, string headerLine)
    {
        (_source, Header) = (source, CheckpointHeader.Parse(source, headerLine));
        Lines = new(Header.Version, Header.Outputs.Count, Digest.Of(headerLine));
    }

    /// <summary>The latest: a trusted resume stores another.</summary>
    public CheckpointHeader Header { get; private set; }

    public CheckpointRecord Lines { get; }

    /// <summary>The lines that could not be read, but for the last, which a kill or a run under way may tear.</summary>
    public int DamagedLines { get; private set; }

    public bool IsLastLineTorn { get; private set; }

    public long ValueCount => _batches.Values.Sum(records => records.Sum(record => record.Batch.Count));

    /// <summary>Null when nothing follows the header. Any other file is refused by its start, however large.</summary>
    public static CheckpointContent? Read(Source source, Stream file, CancellationToken cancellation)
    {
        CheckIsCheckpoint(source, file);
        using var reader =
            new StreamReader(file, Encoding.Latin1, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
        string headerLine = reader.ReadLine() ?? "";
        if (reader.EndOfStream)
        {
            return null;
        }

        var content = new CheckpointContent(source, headerLine);
        while (reader.ReadLine() is string line)
        {
            cancellation.ThrowIfCancellationRequested();
            content.DamagedLines += content.IsLastLineTorn ? 1 : 0;
            content.IsLastLineTorn = !content.TryAdd(line);
        }

        content.DropMendedFailures();
        return content;
    }

    /// <summary>The values and failures under the key of a <see cref="Phase"/>, in any order.</summary>
    public IEnumerable<FinishedBatch> Batches(string key)
    {
        string label = CheckpointRecord.LabelOf(key);
        IEnumerable<FinishedBatch> failed = _failures.Where(pair => pair.Key.Label == label).Select(pair => pair.Value);
        return failed.Concat(_batches.GetValueOrDefault(label) ?? []);
    }

    /// <summary>The skipped points under the key of a <see cref="PointPhase"/>, by position.</summary>
    public PointFailure[] Failures(string phaseKey) =>
    [
        .. from record in Batches(ListedPhase.KeyOf(phaseKey))
           where record.Failure is not null
           orderby record.Batch.Start
           select new PointFailure(phaseKey, record.Batch.Start, record.Failure!),
    ];

    /// <summary>
    /// The finished points under the key of a <see cref="PointPhase"/>: their rising positions, and a column of values
    /// for each output. A point that was skipped is there, with NaN.
    /// </summary>
    public (long[] Positions, double[][] ByOutput) Values(string phaseKey)
    {
        List<FinishedBatch> parts = [];
        foreach (FinishedBatch record in Batches(ListedPhase.KeyOf(phaseKey)).OrderBy(record => record.Batch.Start))
        {
            if (record.Within(parts.Count > 0 ? parts[^1].Batch.End : 0, long.MaxValue) is { } part)
            {
                parts.Add(part);
            }
        }

        int width = Header.Outputs.Count;
        IEnumerable<T> Each<T>(Func<FinishedBatch, int, T> of) =>
            parts.SelectMany(part => Enumerable.Range(0, (int)part.Batch.Count).Select(at => of(part, at)));
        double[] Column(int output) => [.. Each((part, at) => part.Values?[(at * width) + output] ?? double.NaN)];
        return ([.. Each((part, at) => part.Batch.Start + at)], [.. Enumerable.Range(0, width).Select(Column)]);
    }

    /// <summary>Forgets the failures, and gives the lines that make a later reader forget them too.</summary>
    public string[] WithdrawFailures()
    {
        string[] lines = [.. _failures.Keys.Select(failure => Lines.ToWithdrawal(failure.Label, failure.Point))];
        _failures.Clear();
        return lines;
    }

    /// <summary>A header that was torn is the start of a checkpoint.</summary>
    private static void CheckIsCheckpoint(Source source, Stream file)
    {
        string opening = CheckpointHeader.Opening;
        var start = new byte[Encoding.UTF32.GetMaxByteCount(opening.Length)];
        int length = file.CanSeek ? file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) : start.Length;
        Encoding? savedAs = TextDecoder.Marked.FirstOrDefault(
            encoding => start.AsSpan().StartsWith([.. encoding.Preamble, .. encoding.GetBytes(opening)]));
        if (savedAs is not null)
        {
            throw source.Fault(
                $"is a checkpoint that was saved again as {savedAs.WebName} with a byte order mark.",
                $"Save it as UTF-8 without one, as Set-Content does.");
        }

        string text = Encoding.Latin1.GetString(start, 0, Math.Min(length, opening.Length));
        if (!opening.StartsWith(text, StringComparison.Ordinal))
        {
            throw source.Fault($"exists and is not a checkpoint.", $"Choose another path.");
        }

        file.Position = 0;
    }

    private bool TryAdd(string line)
    {
        switch (Lines.Parse(line))
        {
            case null:
                return false;
            case (CheckpointRecord.HeaderLabel, { Failure: string header }):
                Header = CheckpointHeader.Parse(_source, header);
                break;
            case (string label, { Failure: not null } failed):
                _failures[(label, failed.Batch)] = failed;
                break;
            case (string label, { Totals: null, Values: null } withdrawn):
                _failures.Remove((label, withdrawn.Batch));
                break;
            case (string label, FinishedBatch finished):
                _batches.TryAdd(label, []);
                _batches[label].Add(finished);
                break;
        }

        return true;
    }

    /// <summary>A run that does not skip failures tries them again, and may have got their values.</summary>
    private void DropMendedFailures()
    {
        foreach ((string label, List<FinishedBatch> records) in _batches)
        {
            foreach (Batch batch in records.Select(record => record.Batch))
            {
                for (long position = batch.Start; position < batch.End && _failures.Count > 0; position++)
                {
                    _failures.Remove((label, new(batch.Series, position, 1)));
                }
            }
        }
    }
}
