using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Counts the rows that one command is given, and finds what is wrong with their table as a whole.</summary>
internal sealed class PipedRows(Action<string> warn, string parameter = PipedRows.Parameter)
{
    public const string Parameter = "InputObject";

    // PowerShell converts cells in attributes that all commands share, and tells them nothing of the row.
    [ThreadStatic]
    private static PipedRows? _binding;

    private readonly HashSet<string> _checkedColumns = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _refusedHeaders = [];
    private long _count;
    private bool _hasWarnedOfEncoding;

    public PSObject? Current { get; private set; }

    /// <summary>The sentence that ends an error about the current row.</summary>
    public string Place => Current is not null && Argument.Unwrap(Argument.Property(Current, "Name")) is string name
        ? FormattableString.Invariant($"This is row {_count} of the input, {NumberText.Quote(name)}.")
        : FormattableString.Invariant($"This is row {_count} of the input.");

    /// <summary>What an argument's attribute throws. PowerShell puts the parameter's name before the message.</summary>
    public static ArgumentTransformationMetadataException BindingError(string message, Exception? cause = null)
    {
        (PipedRows? rows, _binding) = (_binding, null);
        return new(rows is null ? message : $"{message} {rows.Place}", cause);
    }

    /// <summary>True for a row as Import-Csv gives it, which is nothing but properties.</summary>
    public static bool IsRecord(object? value) => value is PSObject { BaseObject: PSCustomObject };

    /// <summary>The rows of a table that is given whole to a parameter, under the same checks as piped ones.</summary>
    public static List<object?> Admitted(
        IEnumerable table,
        string parameter,
        IReadOnlyCollection<string> names,
        Action<string> warn)
    {
        var rows = new PipedRows(warn, parameter);
        return [.. table.Cast<object?>().Where(row =>
        {
            rows.Advance(row as PSObject);
            return rows.Admit(names);
        })];
    }

    public void Advance(PSObject? row) => (Current, _count) = (row, _count + 1);

    /// <summary>Until <see cref="EndBinding"/>, a cell that cannot be converted is in the current row.</summary>
    public void BeginBinding() => _binding = this;

    public void EndBinding() => _binding = _binding == this ? null : _binding;

    /// <summary>
    /// False for a row to pass over: one of empty cells, as spreadsheets leave them, or one whose header was refused.
    /// Warns of a column that all but has one of the names: without its OrderBound or its Transform,
    /// a row would get a guarantee that does not hold.
    /// </summary>
    /// <param name="names">The columns that the command reads.</param>
    public bool Admit(IReadOnlyCollection<string> names)
    {
        if (!IsRecord(Current))
        {
            return true;
        }

        PSPropertyInfo[] cells = [.. Current!.Properties];
        if (IsBlank(cells))
        {
            return false;
        }

        // Excel's way to name the separator, on a line above the header.
        if (cells is [{ Name: ['s', 'e', 'p', '='] or ['s', 'e', 'p', '=', _] }, ..])
        {
            return RefuseHeader(
                $"the table begins with a sep= line, which was read as its header.",
                $"Remove that line, and give its separator to Import-Csv -Delimiter.");
        }

        if (cells is [var first, ..] && ColumnName.SeparatorIn(first.Name, names) is char separator)
        {
            string shown = separator == '\t' ? "\"`t\"" : $"'{separator}'";
            return RefuseHeader(
                $"the header {NumberText.Quote(first.Name)} was read as one column, but its separator is {shown}.",
                $"Give Import-Csv -Delimiter {shown}.");
        }

        foreach (PSPropertyInfo cell in cells)
        {
            CheckColumn(cell.Name, cells, names);
            CheckEncoding(cell, names);
        }

        return true;
    }

    /// <summary>Throws for the first row with these columns, and returns false for the rest.</summary>
    public bool RefuseHeader(FormattableString problem, FormattableString remedy) =>
        _refusedHeaders.Add(string.Join('\n', Current!.Properties.Select(cell => cell.Name)))
            ? throw new LatticeInputException(parameter, problem, remedy)
            : false;

    private static bool IsBlank(PSPropertyInfo[] cells) =>
        cells.Length > 1
        && cells.All(cell => Argument.IsEmpty(cell.Value))
        && cells.Any(cell => cell.Value is not null);

    private void CheckEncoding(PSPropertyInfo cell, IReadOnlyCollection<string> names)
    {
        // What a decoder puts in place of bytes that are not UTF-8.
        if (!_hasWarnedOfEncoding
            && cell is PSNoteProperty { Value: string text }
            && text.Contains('\uFFFD', StringComparison.Ordinal)
            && names.Any(name => ColumnName.Matches(cell.Name, name)))
        {
            _hasWarnedOfEncoding = true;
            const string Remedy = "Save the file as UTF-8, or give Import-Csv its -Encoding.";
            warn($"The {cell.Name.Trim()} {NumberText.Quote(text)} has lost letters. {Remedy}");
        }
    }

    private void CheckColumn(string column, PSPropertyInfo[] cells, IReadOnlyCollection<string> names)
    {
        if (_checkedColumns.Contains(column))
        {
            return;
        }

        int CountOf(string name) => cells.Count(cell => ColumnName.Matches(cell.Name, name));
        if (names.FirstOrDefault(name => ColumnName.Matches(column, name)) is string exact)
        {
            if (CountOf(exact) > 1)
            {
                throw new LatticeInputException(
                    parameter,
                    $"two columns are named {exact}, but for their spaces.",
                    $"Keep one of them.");
            }
        }
        else if (names.FirstOrDefault(name => CountOf(name) == 0 && ColumnName.Resembles(column, name)) is string meant)
        {
            warn(
                $"The column {NumberText.Quote(column)} is ignored. If it is meant for {meant}, rename it to {meant}.");
        }

        _checkedColumns.Add(column);
    }
}
