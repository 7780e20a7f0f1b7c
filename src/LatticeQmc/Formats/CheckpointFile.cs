using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LatticeQmc;

/// <summary>The file under a checkpoint, to which one run adds lines while anybody may read it.</summary>
internal sealed class CheckpointFile : IDisposable
{
    // Beyond any content, since a file server may keep readers from a locked byte.
    private const long LockedPosition = 1L << 62;

    private readonly Source _source;
    private readonly FileStream _file;
    private readonly CheckpointSync _sync;

    public CheckpointFile(Source source)
    {
        _source = source;
        try
        {
            _file = OpenAsOnlyWriter(source.Path);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            (string problem, string remedy) = FileFault.Explain(fault);
            remedy = FileFault.IsInUse(fault) ? "Name a file that no other run is using." : remedy;
            throw source.Fault($"cannot be opened: {problem}", $"{remedy}", fault);
        }

        FileFault.SurviveSizeLimit();

        // Through the handle, which another thread may use while this one writes.
        SafeFileHandle handle = _file.SafeFileHandle;
        _sync = new(() => RandomAccess.FlushToDisk(handle));
    }

    public CheckpointContent? Read(CancellationToken cancellation)
    {
        CheckpointContent? content = null;
        Guarded(() => content = CheckpointContent.Read(_source, _file, cancellation));
        return content;
    }

    public void Clear() => Guarded(() => _file.SetLength(0));

    public void WriteLine(string line) => Guarded(() =>
    {
        _file.Write(Encoding.Latin1.GetBytes(line + "\n"));
        _sync.NoteWrite();
    });

    /// <summary>Leaves the file ending in a line feed, ready for the next record.</summary>
    public void EndLastLine(bool isTorn) => Guarded(() =>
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
    });

    public void Dispose()
    {
        _sync.Dispose();
        _file.Dispose();
    }

    /// <summary>
    /// Outside Windows, a file that is shared with readers is shared with writers too. So it is first opened unshared,
    /// which fails while anybody has it. The locked byte parts two processes that get past that at the same moment.
    /// </summary>
    private static FileStream OpenAsOnlyWriter(string path)
    {
        FileStream Open(FileShare share) => new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, 0);
        Open(FileShare.None).Dispose();
        FileStream file = Open(FileShare.Read);
        try
        {
            if (OperatingSystem.IsLinux() && file.CanSeek)
            {
                file.Lock(LockedPosition, 1);
            }
        }
        catch (IOException)
        {
            // Either another run has it, or the file system has no such locks. The unshared file tells which.
            file.Dispose();
            return Open(FileShare.None);
        }

        return file;
    }

    private int ByteAt(long position)
    {
        _file.Position = position;
        return _file.ReadByte();
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            (string problem, string remedy) = FileFault.Explain(fault);
            throw _source.Fault(
                $"cannot be read or written: {problem}",
                $"{remedy} Then run the command again to resume.",
                fault);
        }
    }
}
