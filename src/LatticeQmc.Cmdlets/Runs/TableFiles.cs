using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The tables of results in the files that -Path names.</summary>
internal static class TableFiles
{
    private const string Parameter = "Path";

    private static readonly string[] UsualColumns =
        [PointColumns.LoneOutput, PointColumns.IndexStem, PointColumns.RunStem, "ShiftIndex"];

    /// <summary>Every column of a table gets a name.</summary>
    /// <param name="expected">Names that tell the header from the titles above it.</param>
    public static IEnumerable<TextTable> Read(LatticeCmdlet cmdlet, string[] paths, IEnumerable<string> expected)
    {
        HashSet<string> known = new(expected.Concat(UsualColumns), StringComparer.OrdinalIgnoreCase);
        Execution execution = cmdlet.CreateExecution();
        return
            from pattern in paths
            from path in FilePaths.NamedOrMatching(cmdlet, Parameter, pattern)
            select Named(TextTable.Read(new(Parameter, path), known.Contains, execution), execution);
    }

    public static IEnumerable<PSObject> Records(TextTable table) => table.Rows.Select(row =>
    {
        var record = new PSObject();
        foreach ((string name, string cell) in table.Columns!.Zip(row.Cells))
        {
            record.Properties.Add(new PSNoteProperty(name, cell), preValidated: true);
        }

        return record;
    });

    private static TextTable Named(TextTable table, Execution execution)
    {
        bool isOneColumn = table.Rows[0].Cells.Length == 1;
        int skipped = table.Rows[^1].Line - table.Rows[0].Line + 1 - table.Rows.Count;
        if (isOneColumn && skipped > 0)
        {
            const string Remedy = "If they are evaluations that failed, write #N/A there.";
            execution.Warn($"{table.Source.Name} has {skipped} lines with no value, which are passed over. {Remedy}");
        }

        string[] header = table.Columns ?? (isOneColumn ? [PointColumns.LoneOutput] : throw table.Source.Fault(
            $"has no header, so nothing says what its columns are.",
            $"Add a first line with a name for each column."));
        string Name(string column, int at) => ColumnName.Visible(column) is { IsEmpty: false } name
            ? name.ToString()
            : FormattableString.Invariant($"column {at + 1}");

        return table with { Columns = [.. header.Select(Name)] };
    }
}
