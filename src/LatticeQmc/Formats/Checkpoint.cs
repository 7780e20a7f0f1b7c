using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LatticeQmc;

/// <summary>
/// A file that gains a line for each finished batch. It is locked while open, so two runs never share it.
/// </summary>
internal sealed class Checkpoint : IBatchJournal, IDisposable
{
    private readonly Source _source;
    private readonly FileStream _file;
    private readonly CheckpointSync _sync;
    private readonly Dictionary<string, List<FinishedBatch>> _restored = [];
    private CheckpointHeader _header;

    // Null until the header is in the file, which takes the first value: that names the outputs.
    private CheckpointRecord? _lines;

    private Checkpoint(string path, CheckpointHeader wanted)
    {
        (_source, _header) = (new("CheckpointPath", path), wanted);
        try
        {
            _file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw _source.Fault(
                $"cannot be opened: {fault.Message}",
                $"Name a file that no other run is using, in a folder that you may write to.",
                fault);
        }

        // Through the handle, which another thread may use while this one writes.
        SafeFileHandle handle = _file.SafeFileHandle;
        _sync = new(() => RandomAccess.FlushToDisk(handle));
    }

    /// <summary>The seed that was asked for, or else the one that the file was begun with.</summary>
    public long Seed => _header.Seed;

    public IReadOnlyList<string?>? Outputs => _restored.Count == 0 ? null : _header.Outputs;

    /// <summary>
    /// Resumes the file, or begins it if it holds no work. With <paramref name="isSeedFree"/>, the file's seed wins.
    /// </summary>
    public static Checkpoint Open(string path, CheckpointHeader wanted, bool isSeedFree, Execution execution)
    {
        var checkpoint = new Checkpoint(path, wanted);
        try
        {
            checkpoint.Guarded(() => checkpoint.Resume(isSeedFree, execution));
            return checkpoint;
        }
        catch
        {
            checkpoint.Dispose();
            throw;
        }
    }

    public IEnumerable<FinishedBatch> Restore(string key) =>
        _restored.GetValueOrDefault(CheckpointRecord.LabelOf(key)) ?? [];

    public void Append(string key, FinishedBatch finished, IReadOnlyList<string?> outputs) => Guarded(() =>
    {
        CheckpointRecord lines = _lines ?? Begin(outputs);
        WriteLine(lines.ToLine(CheckpointRecord.LabelOf(key), finished));
    });

    public void Dispose()
    {
        _sync.Dispose();
        _file.Dispose();
    }

    private void Resume(bool isSeedFree, Execution execution)
    {
        CheckIsCheckpoint();
        using var reader =
            new StreamReader(_file, Encoding.Latin1, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
        string headerLine = reader.ReadLine() ?? "";
        if (reader.EndOfStream)
        {
            return;
        }

        var header = CheckpointHeader.Parse(_source, headerLine);
        if (header.Mismatch(isSeedFree ? _header with { Seed = header.Seed } : _header) is string owner)
        {
            throw _source.Fault(
                $"is the checkpoint of {owner}.",
                $"Repeat the command that began it, choose another path, or delete the file to start again.");
        }

        ReadRecords(reader, header, headerLine, execution);
    }

    /// <summary>
    /// Any other file is left alone, however large. A header that was torn is the start of a checkpoint.
    /// </summary>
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

    private CheckpointRecord Begin(IReadOnlyList<string?> outputs)
    {
        _header = _header with { Outputs = outputs };
        string line = _header.ToLine();
        _file.SetLength(0);
        WriteLine(line);
        return _lines = new(_header.Version, outputs.Count, Digest.Of(line));
    }

    private void ReadRecords(StreamReader reader, CheckpointHeader header, string headerLine, Execution execution)
    {
        var lines = new CheckpointRecord(header.Version, header.Outputs.Count, Digest.Of(headerLine));
        int damaged = 0;
        bool isLastTorn = false;
        while (reader.ReadLine() is string line)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            damaged += isLastTorn ? 1 : 0;
            isLastTorn = !TryRestore(lines, line);
        }

        if (_restored.Count == 0)
        {
            // No line vouches for the header, so it is written anew.
            _header = _header with { Seed = header.Seed };
        }
        else
        {
            (_header, _lines) = (header, lines);
            DropUnfinishedLine(isLastTorn);
        }

        long count = _restored.Values.Sum(records => records.Sum(record => record.Batch.Count));
        execution.Verbose($"Resuming with seed {Seed} and {count} values from {_source.Name}.");
        if (damaged > 0)
        {
            execution.Warn($"{_source.Name} has damaged lines ({damaged}). Any points that they held are evaluated again.");
        }
    }

    private bool TryRestore(CheckpointRecord lines, string line)
    {
        if (lines.Parse(line) is not (string label, FinishedBatch finished))
        {
            return false;
        }

        _restored.TryAdd(label, []);
        _restored[label].Add(finished);
        return true;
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
        _sync.NoteWrite();
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (IOException fault)
        {
            throw _source.Fault(
                $"cannot be read or written: {fault.Message}",
                $"Check the disk, and run the command again to resume.",
                fault);
        }
    }
}
