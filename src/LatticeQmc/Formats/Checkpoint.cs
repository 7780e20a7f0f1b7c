using System.Diagnostics;
using System.Text;

namespace LatticeQmc;

/// <summary>A file that gains a line for each finished batch. It is locked while open, so two runs never share it.</summary>
internal sealed class Checkpoint : IBatchJournal, IDisposable
{
    // A line is safe from a kill as soon as it is written; only a power cut needs the slow flush to the disk.
    private static readonly TimeSpan FlushInterval = TimeSpan.FromSeconds(1);

    private readonly Source _source;
    private readonly FileStream _file;
    private readonly List<BatchSum> _restored = [];
    private readonly Stopwatch _sinceFlush = Stopwatch.StartNew();
    private string _headerDigest = "";

    private Checkpoint(string path)
    {
        _source = new("CheckpointPath", path);
        try
        {
            _file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw _source.Fault($"cannot be opened: {fault.Message}", $"Name a file that no other run is using, in a folder that you may write to.", fault);
        }
    }

    /// <summary>The seed that was asked for, or else the one that the file was begun with.</summary>
    public long Seed { get; private set; }

    public IReadOnlyList<BatchSum> Restored => _restored;

    /// <summary>Resumes the file, or begins it if it holds no work. With <paramref name="isSeedFree"/>, the file's seed wins.</summary>
    public static Checkpoint Open(string path, CheckpointHeader wanted, bool isSeedFree, Execution execution)
    {
        var checkpoint = new Checkpoint(path);
        try
        {
            checkpoint.Guarded(() => checkpoint.Resume(wanted, isSeedFree, execution));
            return checkpoint;
        }
        catch
        {
            checkpoint.Dispose();
            throw;
        }
    }

    public void Append(BatchSum finished) => Guarded(() => WriteLine(CheckpointRecord.ToLine(finished, _headerDigest)));

    public void Dispose() => _file.Dispose();

    private void Resume(CheckpointHeader wanted, bool isSeedFree, Execution execution)
    {
        CheckIsCheckpoint();
        using var reader = new StreamReader(_file, Encoding.Latin1, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16, leaveOpen: true);
        string headerLine = reader.ReadLine() ?? "";
        if (reader.EndOfStream)
        {
            Begin(wanted);
            return;
        }

        var header = CheckpointHeader.Parse(_source, headerLine);
        if (header.Mismatch(isSeedFree ? wanted with { Seed = header.Seed } : wanted) is string owner)
        {
            throw _source.Fault($"is the checkpoint of {owner}.", $"Repeat the command that began it, choose another path, or delete the file to start again.");
        }

        (Seed, _headerDigest) = (header.Seed, Digest.Of(headerLine));
        ReadRecords(reader, execution);
    }

    /// <summary>Any other file is left alone, however large. A header that was torn is the start of a checkpoint.</summary>
    private void CheckIsCheckpoint()
    {
        var start = new byte[CheckpointHeader.Opening.Length];
        int length = _file.CanSeek ? _file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) : start.Length;
        if (!CheckpointHeader.Opening.StartsWith(Encoding.Latin1.GetString(start, 0, length), StringComparison.Ordinal))
        {
            throw _source.Fault($"exists and is not a checkpoint.", $"Choose another path.");
        }

        _file.Position = 0;
    }

    private void Begin(CheckpointHeader header)
    {
        string line = header.ToLine();
        (Seed, _headerDigest) = (header.Seed, Digest.Of(line));
        _file.SetLength(0);
        WriteLine(line);
    }

    private void ReadRecords(StreamReader reader, Execution execution)
    {
        int damaged = 0;
        bool isLastTorn = false;
        while (reader.ReadLine() is string line)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            damaged += isLastTorn ? 1 : 0;
            BatchSum? record = CheckpointRecord.Parse(line, _headerDigest);
            isLastTorn = record is null;
            if (record is not null)
            {
                _restored.Add(record.Value);
            }
        }

        DropUnfinishedLine(isLastTorn);
        execution.Verbose($"Resuming with seed {Seed} and {_restored.Sum(record => record.Batch.Count)} values from {_source.Name}.");
        if (damaged > 0)
        {
            execution.Warn($"{_source.Name} has damaged lines ({damaged}). Any points that they held are evaluated again.");
        }
    }

    /// <summary>Leaves the file ending in a line feed, ready for the next record.</summary>
    private void DropUnfinishedLine(bool isTorn)
    {
        long end = _file.Length;
        if (!isTorn && ByteAt(end - 1) != '\n')
        {
            WriteLine("");
            return;
        }

        while (end > 0 && ByteAt(end - 1) is not ('\n' or '\r'))
        {
            end--;
        }

        _file.SetLength(end);
        _file.Position = end;

        int ByteAt(long position)
        {
            _file.Position = position;
            return _file.ReadByte();
        }
    }

    private void WriteLine(string line)
    {
        _file.Write(Encoding.Latin1.GetBytes(line + "\n"));
        if (_sinceFlush.Elapsed >= FlushInterval)
        {
            _file.Flush(flushToDisk: true);
            _sinceFlush.Restart();
        }
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (IOException fault)
        {
            throw _source.Fault($"cannot be read or written: {fault.Message}", $"Check the disk, and run the command again to resume.", fault);
        }
    }
}
