namespace LatticeQmc;

/// <summary>Writes a file beside its place and then renames it, so that a failure leaves the old file whole.</summary>
internal static class AtomicFile
{
    private const int BufferSize = 1 << 16;

    /// <summary>
    /// A symbolic link is written through, and a replaced file keeps its permissions, read-only included.
    /// </summary>
    /// <exception cref="IOException">Also when the file exists and <paramref name="overwrite"/> is false.</exception>
    public static void Write(string path, Action<Stream> write, bool overwrite = true)
    {
        FileInfo target = FinalTarget(path);

        // Not named after the target, whose name may already be as long as a name can be.
        string draft = Path.Join(target.DirectoryName, $".{Path.GetRandomFileName()}.tmp");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize);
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

            Rename(draft, target, overwrite);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>The file at the end of any symbolic links. It need not exist.</summary>
    public static FileInfo FinalTarget(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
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
