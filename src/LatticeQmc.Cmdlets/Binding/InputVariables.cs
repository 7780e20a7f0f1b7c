using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>-Variable from a dictionary, one record of distributions, the records of a table, or its file.</summary>
/// <param name="defaultKind">The user's choice for rows that name no kind.</param>
internal sealed class InputVariables(LatticeCmdlet cmdlet, string? defaultKind)
{
    private const string Parameter = "Variable";
    private const string Remedy = "Give a dictionary such as [ordered]@{ load = 'Normal(10, 2)' }, "
        + "records with Name and Distribution, as Import-Csv gives them, or the path of such a table.";

    private static readonly string[] MainColumns = ["Name", "Distribution"];

    // One of these inside a table's only header shows that Import-Csv was given the wrong separator.
    private static readonly string[] CommonColumns = [.. MainColumns, "Low", "Lower", "Min", "Minimum", "Mean"];

    /// <summary>A plain hashtable has another order in every process, and a seed would not repeat.</summary>
    public static bool KeepsOrder(object value) =>
        Argument.Unwrap(value) is not IDictionary table
        || table is IOrderedDictionary
        || table.GetType().Name == "OrderedHashtable"
        || (table.GetType().IsGenericType && table.GetType().Namespace == typeof(Dictionary<,>).Namespace);

    public IndependentInputs Read(object value)
    {
        if (defaultKind is not null && DistributionKinds.Named(defaultKind) is null)
        {
            throw new LatticeInputException(
                "DefaultDistribution",
                $"{NumberText.Quote(defaultKind)} is not a kind of distribution.",
                $"Give one of {string.Join(", ", DistributionKinds.All.Select(kind => kind.Name))}.");
        }

        List<InputEntry> entries = Argument.Unwrap(value) switch
        {
            PSObject or IDictionary => IsOneRow(value) ? FromRecords(new[] { value }) : FromEntries(value),
            _ when InputGrid.AsFile(cmdlet, Parameter, value) is { } source => FromFile(source, value),
            _ when Argument.AsList(value) is { } rows => FromRecords(rows),
            _ => throw NoTable(value),
        };
        return IndependentInputs.Named(
            entries.ConvertAll(entry => (entry.Name, entry.Distribution)),
            entries.ConvertAll(entry => entry.Group));
    }

    private static LatticeInputException NoTable(object value) =>
        new(Parameter, $"{Argument.Describe(value)} is not a table of variables.", $"{Remedy}");

    /// <summary>
    /// Import-Csv gives a table of one row as a lone record. Its name is a word, which no input's value is.
    /// </summary>
    private static bool IsOneRow(object record)
    {
        if (Argument.TryGetProperty(record, "Distribution", out _) && Argument.TryGetProperty(record, "Name", out _))
        {
            return true;
        }

        (string Name, object? Value)[] fields = [.. InputGrid.Fields(record)];
        if (Argument.Unwrap(record) is IDictionary || !fields.Any(field => InputColumns.IsWord(field.Value)))
        {
            return false;
        }

        object?[] cells = [.. fields.Select(field => field.Value)];
        var columns = new InputColumns([.. fields.Select(field => field.Name)], [cells]);
        return columns is { Name: >= 0, DescribesInputs: true } && InputColumns.IsWord(cells[columns.Name]);
    }

    private List<InputEntry> FromEntries(object table)
    {
        IEnumerable<(string Name, object? Value)> fields = InputGrid.Fields(table);
        return [.. (KeepsOrder(table) ? fields : fields.OrderBy(field => field.Name, StringComparer.OrdinalIgnoreCase))
            .Select(field => FromEntry(field.Name, field.Value))];
    }

    /// <summary>The value may itself be a row, as in load = @{ Low = 8; High = 20 }.</summary>
    private InputEntry FromEntry(string name, object? value)
    {
        if (Argument.Unwrap(value) is not (IDictionary or PSObject))
        {
            return new(name, InputCell.ToDistribution(name, value, [], cmdlet.WriteWarning, out _));
        }

        (string Name, object? Value)[] fields = [("Name", name), .. InputGrid.Fields(value)];
        return FromRows(
            [.. fields.Select(field => field.Name)],
            [[.. fields.Select(field => field.Value)]],
            _ => $"This is the entry {NumberText.Quote(name)}.")[0];
    }

    private List<InputEntry> FromRecords(IEnumerable table)
    {
        object?[] given = [.. table.Cast<object?>()];
        string[] watched = InputGrid.Fields(given.FirstOrDefault()).Count() == 1 ? CommonColumns : MainColumns;
        List<object?> records = PipedRows.Admitted(given, Parameter, watched, cmdlet.WriteWarning);
        int stray = records.FindIndex(record => Argument.Unwrap(record) is null or string or ValueType or IList);
        if (stray >= 0)
        {
            throw new LatticeInputException(
                Parameter,
                $"row {stray + 1} is {Argument.Describe(records[stray])}, and needs Name and Distribution.",
                $"{Remedy}");
        }

        // Records need not all have the same columns.
        StringComparer anyCase = StringComparer.OrdinalIgnoreCase;
        ILookup<string, object?>[] fields =
            [.. records.Select(row => InputGrid.Fields(row).ToLookup(cell => cell.Name, cell => cell.Value, anyCase))];
        string[] headers = [.. fields.SelectMany(row => row.Select(cell => cell.Key)).Distinct(anyCase)];
        object?[][] rows =
            Array.ConvertAll(fields, row => Array.ConvertAll(headers, header => row[header].FirstOrDefault()));
        return rows.Length == 0 ? [] : FromRows(headers, rows, at => $"This is row {at + 1}.");
    }

    private List<InputEntry> FromFile(Source source, object given)
    {
        if (Argument.Unwrap(given) is string text && text.EndsWith(')') && !File.Exists(source.Path))
        {
            throw NoTable(given);
        }

        Execution execution = cmdlet.CreateExecution();
        var table = TextTable.Read(source, InputColumns.IsKnown, execution);
        table = table.Columns is null || InputLines.IsSalibs(table) ? InputLines.WithHeader(table, execution) : table;
        var columns = new InputColumns(table.Columns!, [.. table.Rows.Select(row => row.Cells)]);
        int[] numeric =
            [columns.Kind, columns.Value, .. columns.Positional, .. columns.Arguments.Select(column => column.At)];
        table = table.WithPlainNumbers([.. numeric.Where(at => at >= 0)], execution);
        return new InputTable(defaultKind, cmdlet.WriteWarning).Read(
            columns,
            [.. table.Rows.Select(row => row.Cells)],
            at => $"This is line {table.Rows[at].Line} of {source.Name}.");
    }

    private List<InputEntry> FromRows(string[] headers, object?[][] rows, Func<int, string> placeOf) =>
        new InputTable(defaultKind, cmdlet.WriteWarning).Read(new(headers, rows), rows, placeOf);
}
