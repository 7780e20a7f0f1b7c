using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The cells of a matrix, from an array of rows, a two-dimensional array, the records of Import-Csv, a file, or one
/// number. A row is copied only when it is asked for, since a large matrix of boxed numbers fills the memory.
/// </summary>
/// <param name="Header">Null when the columns have no names.</param>
internal sealed record InputGrid(string Parameter, string[]? Header, int Count, Func<int, object?[]> Row)
{
    /// <summary>The cells came from a table, in which half of a symmetric matrix may be left empty.</summary>
    public bool IsTable { get; private init; }

    public static InputGrid Read(LatticeCmdlet cmdlet, string parameter, object value)
    {
        if (Argument.Unwrap(value) is Array { Rank: 2 } grid)
        {
            (int firstRow, int firstColumn) = (grid.GetLowerBound(0), grid.GetLowerBound(1));
            IEnumerable<int> columns = Enumerable.Range(firstColumn, grid.GetLength(1));
            object?[] Row(int row) => [.. columns.Select(at => grid.GetValue(firstRow + row, at))];
            return new(parameter, null, grid.GetLength(0), Row);
        }

        if (!NumberArgument.TryGetReal(value, out _) && AsFile(cmdlet, parameter, value) is { } source)
        {
            return FromFile(source, cmdlet.CreateExecution());
        }

        List<object?> rows =
            PipedRows.Admitted(Argument.AsList(value) ?? new[] { value }, parameter, [], cmdlet.WriteWarning);
        string[]? header = rows is [var first, ..] && Argument.Unwrap(first) is PSObject or IDictionary
            ? [.. Fields(first).Select(field => field.Name)]
            : null;
        return new(parameter, header, rows.Count, row => Cells(rows[row])) { IsTable = header is not null };
    }

    /// <summary>The file that a text or a FileInfo names, or null for any other value.</summary>
    public static Source? AsFile(LatticeCmdlet cmdlet, string parameter, object value) => Argument.Unwrap(value) switch
    {
        FileSystemInfo file => new(parameter, file.FullName),
        PathInfo place => new(parameter, place.ProviderPath),
        string path when !string.IsNullOrWhiteSpace(path) => new(parameter, FilePaths.Literal(cmdlet, parameter, path)),
        _ => null,
    };

    /// <summary>The entries of a dictionary, or the properties of a record.</summary>
    public static IEnumerable<(string Name, object? Value)> Fields(object? record) => Argument.Unwrap(record) switch
    {
        null => [],
        IDictionary table => table.Keys.Cast<object>().Select(key => (Text(key), table[key])),
        _ => PSObject.AsPSObject(record).Properties.Select(property => (Text(property.Name), (object?)property.Value)),
    };

    public static string Text(object? cell) =>
        Convert.ToString(Argument.Unwrap(cell), CultureInfo.InvariantCulture)?.Trim() ?? "";

    private static object?[] Cells(object? row) => Argument.Unwrap(row) switch
    {
        PSObject record => [.. record.Properties.Select(property => property.Value)],
        IDictionary table when InputVariables.KeepsOrder(table) => [.. table.Values.Cast<object?>()],
        _ when Argument.AsList(row) is IEnumerable cells => [.. cells.Cast<object?>()],
        _ => [row],
    };

    private static InputGrid FromFile(Source source, Execution execution)
    {
        var table = TextTable.Read(source, isKnown: _ => false, execution);

        // pandas heads the columns with their numbers, after an empty corner.
        if (table is { Columns: null, Rows: [{ Cells: ["", ..] } numbers, _, ..] })
        {
            table = table with { Columns = numbers.Cells, Rows = [.. table.Rows.Skip(1)] };
        }

        table = table.WithPlainNumbers([.. Enumerable.Range(0, table.Rows[0].Cells.Length)], execution);
        IReadOnlyList<TableRow> rows = table.Rows;
        return new(source.Parameter, table.Columns, rows.Count, row => [.. rows[row].Cells]) { IsTable = true };
    }
}
