using System.Runtime.Versioning;
using System.Security.AccessControl;

namespace LatticeQmc;

/// <summary>Writes a file beside its place and then renames it, so that a failure leaves the old file whole.</summary>
internal static class AtomicFile
{
    private const int BufferSize = 1 << 16;

    // A virus scanner or an indexer holds a file for a moment; a spreadsheet holds it for good.
    private const int Tries = 10;
    private const int PauseMilliseconds = 100;

    /// <summary>
    /// A symbolic link is written through. A replaced file keeps its Unix mode, or on Windows its access list, and
    /// stays read-only if it was.
    /// </summary>
    /// <exception cref="Exception">
    /// One that <see cref="FileFault"/> knows, also when the file exists and <paramref name="overwrite"/> is false.
    /// </exception>
    public static void Write(string path, Action<Stream> write, bool overwrite = true)
    {
        FileFault.SurviveSizeLimit();
        FileInfo target = FinalTarget(path);

        // Not named after the target, whose name may already be as long as a name can be.
        var draft = new FileInfo(Path.Join(target.DirectoryName, $".{Path.GetRandomFileName()}.tmp"));
        FileStream stream = CreateDraft(draft, target);
        try
        {
            using (stream)
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                }

                write(stream);

                // A writer that was wrapped around the stream may have closed it.
                if (stream.CanWrite)
                {
                    stream.Flush(flushToDisk: true);
                }
            }

            WaitUntilReplaceable(draft);
            WaitUntilReplaceable(target);
            Rename(draft.FullName, target, overwrite);
        }
        finally
        {
            draft.Delete();
        }
    }

    /// <summary>The file at the end of any symbolic links. It need not exist.</summary>
    public static FileInfo FinalTarget(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>
    /// Windows will not replace a file that is open, and would say only that access is denied. This waits a second,
    /// and then throws what <see cref="FileFault.IsInUse"/> knows.
    /// </summary>
    public static void WaitUntilReplaceable(FileInfo file)
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.OpenHandle(file.FullName, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
                return;
            }
            catch (IOException fault) when (FileFault.IsInUse(fault) && attempt < Tries)
            {
                Thread.Sleep(PauseMilliseconds);
            }
            catch (Exception fault) when (fault is FileNotFoundException or UnauthorizedAccessException)
            {
                // Neither stands in the way of a rename.
                return;
            }
        }
    }

    /// <summary>From the start, nobody may open the draft who may not open the file that it replaces.</summary>
    private static FileStream CreateDraft(FileInfo draft, FileInfo target)
    {
        if (OperatingSystem.IsWindows())
        {
            const FileSystemRights Rights = FileSystemRights.Write | FileSystemRights.Synchronize;
            FileSecurity? access = target.Exists ? AccessListOf(target) : null;
            return draft.Create(FileMode.CreateNew, Rights, FileShare.None, BufferSize, FileOptions.None, access);
        }

        return draft.Open(new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = BufferSize,
            UnixCreateMode = target.Exists ? target.UnixFileMode : null,
        });
    }

    [SupportedOSPlatform("windows")]
    private static FileSecurity? AccessListOf(FileInfo file)
    {
        try
        {
            return file.GetAccessControl(AccessControlSections.Access);
        }
        catch (Exception fault) when (fault is NotSupportedException or InvalidOperationException)
        {
            // FAT and some network drives keep no access lists.
            return null;
        }
    }

    private static void Rename(string draft, FileInfo target, bool overwrite)
    {
        // Windows will not replace a read-only file.
        bool unlock = OperatingSystem.IsWindows() && overwrite && target is { Exists: true, IsReadOnly: true };
        if (unlock)
        {
            target.IsReadOnly = false;
        }

        try
        {
            File.Move(draft, target.FullName, overwrite);
        }
        finally
        {
            if (unlock)
            {
                target.IsReadOnly = true;
            }
        }
    }
}
