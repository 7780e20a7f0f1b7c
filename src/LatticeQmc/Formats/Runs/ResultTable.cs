namespace LatticeQmc;

/// <summary>Records with a column for each input and output, from any source, gathered column by column.</summary>
/// <param name="parameter">The parameter that supplied them.</param>
internal sealed class ResultTable(string parameter)
{
    public const long CellLimit = 1L << 26;

    private const int ShownColumns = 12;

    private readonly Dictionary<string, ResultColumn> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<ResultColumn> _columns = [];

    // Where each row came from: its line in a file, or else its place among the records.
    private readonly List<(Source? File, long Number)> _places = [];

    // The first row in which a column was not there at all, as against empty.
    private readonly Dictionary<ResultColumn, int> _firstAbsent = [];
    private long _recordCount;

    public string Parameter => parameter;

    public IReadOnlyList<ResultColumn> Columns => _columns;

    public int Count => _places.Count;

    /// <param name="cells">Each value is a double or a string.</param>
    public void Add(IReadOnlyList<(string Name, object Value)> cells) => Add(cells, (null, ++_recordCount));

    public void Add(TextTable file, Execution execution)
    {
        foreach (TableRow row in execution.Stoppable(file.Rows))
        {
            Add([.. file.Columns!.Zip(row.Cells, (name, cell) => (name, (object)cell))], (file.Source, row.Line));
        }
    }

    /// <summary>The column of this name, with or without the apostrophe that guards it in a spreadsheet.</summary>
    public ResultColumn? Find(string name) =>
        _byName.GetValueOrDefault(name.Trim()) ?? _byName.GetValueOrDefault(CsvText.Guarded(name.Trim()));

    /// <param name="asker">The parameter that named the column.</param>
    public ResultColumn Require(string name, string asker) =>
        Find(name) ?? throw Lacks(asker, $"has no column {NumberText.Quote(name)}", $"Check the name.");

    public LatticeInputException Lacks(string asker, FormattableString problem, FormattableString remedy)
    {
        string names = string.Join(", ", _columns.Take(ShownColumns).Select(column => NumberText.Quote(column.Name)));
        string more = _columns.Count > ShownColumns ? " and more" : "";
        bool isUnsplit = _columns[0].Name.AsSpan().ContainsAny(";\t,") || _columns[0].Name.StartsWith("sep=", default);
        return new(
            asker,
            $"the table {problem}. Its columns are {names}{more}.",
            isUnsplit ? $"Give Import-Csv the file's -Delimiter, or give the file itself to -Path." : remedy);
    }

    /// <summary>An output's values, with NaN for each evaluation that failed.</summary>
    public double[] Values(ResultColumn column)
    {
        if (_firstAbsent.TryGetValue(column, out int absent))
        {
            throw Fault(column, absent, $"is not there, and other rows have it.", $"Give every row the same columns.");
        }

        double[] values = [.. Enumerable.Range(0, Count).Select(row => Number(column, row))];
        return Array.ConvertAll(values, value => double.IsFinite(value) ? value : double.NaN);
    }

    /// <summary>NaN for a cell that is empty or marks a failure.</summary>
    public double Number(ResultColumn column, int row)
    {
        if (column.Word(row) is not string text)
        {
            return column.Number(row);
        }

        if (bool.TryParse(text, out bool flag))
        {
            return flag ? 1 : 0;
        }

        if (ResultCell.TryNumber(text, '.', out _))
        {
            ResultCell.TryNumber(text, DecimalMark(column, row), out double number);
            return number;
        }

        return ResultCell.IsFailure(text) ? double.NaN : throw Fault(
            column,
            row,
            $"is {NumberText.Quote(text)}, which is not a number.",
            $"Correct the cell. For an evaluation that failed, leave it empty or write #N/A.");
    }

    public LatticeInputException Fault(
        ResultColumn column,
        int row,
        FormattableString problem,
        FormattableString remedy)
    {
        (Source? file, long number) = _places[row];
        FormattableString place = file is null ? (FormattableString)$"row {number}" : $"line {number} of {file.Name}";
        return new(parameter, $"the {NumberText.Quote(column.Name)} of {place} {problem}", remedy);
    }

    /// <summary>A row of several cells that are all empty is passed over, as spreadsheets leave such rows.</summary>
    private void Add(IReadOnlyList<(string Name, object Value)> cells, (Source?, long) place)
    {
        if (cells.Count != 1 && cells.All(cell => cell.Value is string text && string.IsNullOrWhiteSpace(text)))
        {
            return;
        }

        foreach ((string name, object value) in cells)
        {
            AddCell(ColumnFor(name), value);
        }

        foreach (ResultColumn absent in _columns.Where(column => column.Count == Count))
        {
            _firstAbsent.TryAdd(absent, Count);
            absent.Add(double.NaN);
        }

        _places.Add(place);
        if ((long)Count * _columns.Count > CellLimit)
        {
            throw Limits.PastLimit(
                parameter,
                $"the table has more than the limit of {CellLimit} cells.",
                $"Keep only the columns that the question needs, or fewer rows.");
        }
    }

    private void AddCell(ResultColumn column, object value)
    {
        if (column.Count > Count)
        {
            throw new LatticeInputException(
                parameter,
                $"two columns are named {NumberText.Quote(column.Name)}.",
                $"Give each a name of its own.");
        }

        if (value is double number)
        {
            column.Add(number);
        }
        else
        {
            column.Add((string)value);
        }
    }

    private ResultColumn ColumnFor(string name)
    {
        if (!_byName.TryGetValue(name, out ResultColumn? column))
        {
            _columns.Add(_byName[name] = column = new(name));
            while (column.Count < Count)
            {
                _firstAbsent[column] = 0;
                column.Add(double.NaN);
            }
        }

        return column;
    }

    /// <summary>For a cell such as 1,234 or 1.234: the mark that its column shows, or else the other columns.</summary>
    private char DecimalMark(ResultColumn column, int row)
    {
        (bool point, bool comma) = column.ShowsPoint || column.ShowsComma
            ? (column.ShowsPoint, column.ShowsComma)
            : (_columns.Exists(other => other.ShowsPoint), _columns.Exists(other => other.ShowsComma));
        bool hasPoint = column.Word(row)!.Contains('.', StringComparison.Ordinal);
        return (point, comma) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ when hasPoint => '.',
            _ => throw Fault(
                column,
                row,
                $"is {NumberText.Quote(column.Word(row))}, and the other cells do not show what its comma means.",
                $"Save the table with decimal points and no thousands separator."),
        };
    }
}
