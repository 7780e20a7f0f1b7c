namespace LatticeQmc;

/// <summary>
/// Where input comes from, so that every complaint about it names the parameter, the file and the line.
/// </summary>
/// <param name="Parameter">The parameter that supplied the input.</param>
/// <param name="Path">The file.</param>
internal sealed record Source(string Parameter, string Path)
{
    /// <summary>Twice the JSON of a rule with the most dimensions and all four sequences.</summary>
    public const int MaximumBytes = 32 << 20;

    public string Name => $"'{Path}'";

    public LatticeInputException Fault(FormattableString problem, FormattableString remedy, Exception? cause = null) =>
        new(Parameter, $"{Name} {problem}", remedy, cause);

    public LatticeInputException Fault(long line, FormattableString problem, FormattableString remedy) =>
        new(Parameter, $"line {line} of {Name} {problem}", remedy);

    public LatticeInputException PastLimit(FormattableString problem, FormattableString remedy) =>
        new(Parameter, $"{Name} {problem}", remedy) { IsPastLimit = true };

    /// <summary>
    /// Runs one of the engine's checks, whose message would name a parameter that the user never typed.
    /// </summary>
    public T Blame<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (LatticeInputException fault)
        {
            FormattableString problem = $"{Name} has an unusable {fault.Parameter}: {fault.Problem}";
            throw new LatticeInputException(Parameter, problem, $"{fault.Remedy}", fault)
            {
                IsPastLimit = fault.IsPastLimit,
            };
        }
    }

    public byte[] ReadBytes()
    {
        if (Directory.Exists(Path))
        {
            throw Fault($"is a folder.", $"Give the path of a file.");
        }

        try
        {
            // Shared, because a spreadsheet keeps its file open for writing.
            using var file =
                new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return ReadWithinLimit(file);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Fault($"does not exist.", $"Check the path.", fault);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            (string problem, string remedy) = FileFault.Explain(fault);
            throw Fault($"cannot be read: {problem}", $"{remedy}", fault);
        }
    }

    private byte[] ReadWithinLimit(FileStream file)
    {
        long length = file.CanSeek ? file.Length : 0;
        CheckSize(length);

        // A pipe has no length, and a file may grow.
        using var content = new MemoryStream((int)length);
        var block = new byte[1 << 16];
        for (int count; (count = file.Read(block)) > 0;)
        {
            CheckSize(content.Length + count);
            content.Write(block, 0, count);
        }

        return content.ToArray();
    }

    private void CheckSize(long bytes)
    {
        if (bytes > MaximumBytes)
        {
            throw PastLimit(
                $"is larger than the limit of {MaximumBytes >> 20} MiB.",
                $"Check that it is the right file, or keep only its first {Limits.Dimension} values.");
        }
    }
}
