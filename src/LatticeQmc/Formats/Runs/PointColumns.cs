namespace LatticeQmc;

/// <summary>
/// The column names of a run's points. The user's names come first, inputs before outputs, and a name that is taken
/// gains underscores until it is free.
/// </summary>
internal sealed class PointColumns
{
    public const string LoneOutput = "Value";
    public const string IndexStem = "Index";
    public const string RunStem = "Run";

    // PowerShell keeps these for itself on every object.
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase)
    {
        "PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames",
    };

    public PointColumns(RunHeader run)
    {
        Inputs = [.. Enumerable.Range(0, run.Inputs.Count).Select(input => Take(run.Inputs.NameOf(input)))];
        Outputs = [.. run.Outputs.Select(output => Take(output ?? LoneOutput))];
        string suffix = "";
        while (_taken.Contains(IndexStem + suffix) || _taken.Contains(RunStem + suffix))
        {
            suffix += "_";
        }

        (Index, Run, Error) = (IndexStem + suffix, RunStem + suffix, Take("Error"));
    }

    public string[] Inputs { get; }

    public string[] Outputs { get; }

    /// <summary>The point's position. It has the underscores that <see cref="Run"/> has.</summary>
    public string Index { get; }

    /// <summary>The column of the <see cref="RunStamp"/>.</summary>
    public string Run { get; }

    /// <summary>The column of a failure's message.</summary>
    public string Error { get; }

    private string Take(string name)
    {
        string column = CsvText.Guarded(name.Trim());
        while (!_taken.Add(column))
        {
            column += "_";
        }

        return column;
    }
}
