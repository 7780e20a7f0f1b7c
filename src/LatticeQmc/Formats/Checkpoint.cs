using System.Diagnostics;

namespace LatticeQmc;

/// <summary>A file that gains a line for each finished batch, and from which the same job resumes.</summary>
internal sealed class Checkpoint : IBatchJournal, IDisposable
{
    // Ctrl+C reaches the function's programs too, and they may die of it before the run hears of it.
    private static readonly TimeSpan DoubtBeforeStop = TimeSpan.FromSeconds(1);

    private readonly Source _source;
    private readonly Execution _execution;
    private readonly CheckpointFile _file;
    private readonly List<(string Label, FinishedBatch Failed, long Time)> _newFailures = [];
    private CheckpointHeader _header;
    private CheckpointContent? _restored;

    // Null until the header is in the file, which takes the first value: that names the outputs.
    private CheckpointRecord? _lines;

    private Checkpoint(string path, CheckpointHeader wanted, Execution execution)
    {
        (_source, _header, _execution) = (new("CheckpointPath", path), wanted, execution);
        _file = new(_source);
    }

    /// <summary>The seed that was asked for, or else the one that the file was begun with.</summary>
    public long Seed => _header.Seed;

    public IReadOnlyList<string?>? Outputs => _restored?.Header.Outputs;

    /// <summary>Resumes the file, or begins it if it holds no work.</summary>
    /// <param name="path">The file.</param>
    /// <param name="wanted">The job.</param>
    /// <param name="isSeedFree">Lets the file's seed win.</param>
    /// <param name="execution">Hears what cannot be vouched for.</param>
    /// <param name="trustsFunction">Accepts a changed function, and tries the points that had failed again.</param>
    public static Checkpoint Open(
        string path,
        CheckpointHeader wanted,
        bool isSeedFree,
        Execution execution,
        bool trustsFunction = false)
    {
        var checkpoint = new Checkpoint(path, wanted, execution);
        try
        {
            checkpoint.Resume(isSeedFree, trustsFunction);
            return checkpoint;
        }
        catch
        {
            checkpoint.Dispose();
            throw;
        }
    }

    /// <summary>Reads a file without changing it, even while a run writes to it. Null if it has no value yet.</summary>
    public static CheckpointContent? Read(string path, Execution? execution = null, string parameter = "Path")
    {
        var source = new Source(parameter, path);
        execution ??= Execution.Default;
        CheckpointContent? content;
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            content = CheckpointContent.Read(source, file, execution.Cancellation);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw source.Fault($"cannot be read: {fault.Message}", $"Give the path of a checkpoint.", fault);
        }

        if (content?.DamagedLines > 0)
        {
            execution.Warn($"{source.Name} has damaged lines ({content.DamagedLines}). Their points are left out.");
        }

        return content?.ValueCount > 0 ? content : null;
    }

    public IEnumerable<FinishedBatch> Restore(string key) => _restored?.Batches(key) ?? [];

    public void Append(string key, FinishedBatch finished, IReadOnlyList<string?> outputs)
    {
        string label = CheckpointRecord.LabelOf(key);
        if (finished.Failure is null)
        {
            _lines ??= Begin(outputs);
        }
        else
        {
            _newFailures.Add((label, finished, Stopwatch.GetTimestamp()));
        }

        if (_lines is not null)
        {
            _file.WriteLine(_lines.ToLine(label, finished));
        }
    }

    public void Dispose()
    {
        using (_file)
        {
            if (_execution.Cancellation.IsCancellationRequested && _lines is not null)
            {
                _newFailures
                    .FindAll(failure => Stopwatch.GetElapsedTime(failure.Time) < DoubtBeforeStop)
                    .ForEach(failure => _file.WriteLine(_lines.ToWithdrawal(failure.Label, failure.Failed.Batch)));
            }
        }
    }

    private void Resume(bool isSeedFree, bool trustsFunction)
    {
        if (_file.Read(_execution.Cancellation) is not { } content)
        {
            return;
        }

        _header = isSeedFree ? _header with { Seed = content.Header.Seed } : _header;
        CheckIsSameJob(content.Header, trustsFunction);

        // Unless a value vouches for the header, it is written anew.
        if (content.ValueCount > 0)
        {
            GoOnFrom(content, trustsFunction);
        }

        _execution.Verbose($"Resuming with seed {Seed} and {content.ValueCount} values from {_source.Name}.");
        if (content.DamagedLines > 0)
        {
            const string Fate = "Any points that they held are evaluated again.";
            _execution.Warn($"{_source.Name} has damaged lines ({content.DamagedLines}). {Fate}");
        }
    }

    private void CheckIsSameJob(CheckpointHeader stored, bool trustsFunction)
    {
        if (stored.Mismatch(_header, trustsFunction) is not string owner)
        {
            return;
        }

        bool trustWouldDo = _header.Run is not null && stored.Mismatch(_header, trustsFunction: true) is null;
        string trust = trustWouldDo ? " If the change leaves the stored values right, give -TrustCheckpoint." : "";
        throw _source.Fault(
            $"is the checkpoint of {owner}.",
            $"Repeat the command that began it, choose another path, or delete the file to start again.{trust}");
    }

    private void GoOnFrom(CheckpointContent content, bool trustsFunction)
    {
        (_restored, _lines) = (content, content.Lines);
        _header = _header with { Outputs = content.Header.Outputs };
        _file.EndLastLine(content.IsLastLineTorn);
        if (trustsFunction)
        {
            Array.ForEach(content.WithdrawFailures(), _file.WriteLine);
        }
        else
        {
            WarnOfWhatIsNotCompared(content.Header);
        }

        if (_header.Run is not null && _header.ToLine() != content.Header.ToLine())
        {
            _file.WriteLine(_lines.ToLine(_header));
        }
    }

    private void WarnOfWhatIsNotCompared(CheckpointHeader stored)
    {
        const string Remedy = "If so, its values are wrong: delete it and start again.";
        if (stored.Details is null && _header.Details is { Count: > 0 } details)
        {
            string parts = string.Join(", ", details.Keys);
            _execution.Warn(
                $"{_source.Name} is of an earlier release, and cannot tell whether {parts} changed. {Remedy}");
        }

        if (_header.Unseen.Count > 0)
        {
            string parts = string.Join(", ", _header.Unseen);
            _execution.Warn($"{_source.Name} cannot tell whether {parts} changed. {Remedy}");
        }
    }

    private CheckpointRecord Begin(IReadOnlyList<string?> outputs)
    {
        _header = _header with { Outputs = outputs };
        string line = _header.ToLine();
        var lines = new CheckpointRecord(_header.Version, outputs.Count, Digest.Of(line));
        _file.Clear();
        _file.WriteLine(line);
        _newFailures.ForEach(failure => _file.WriteLine(lines.ToLine(failure.Label, failure.Failed)));
        return lines;
    }
}
