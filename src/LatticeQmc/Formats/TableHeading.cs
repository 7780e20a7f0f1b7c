using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>Finds a table's separator and its header, from how its first rows read under each separator.</summary>
/// <param name="isKnown">True for the name of a column that the reader expects.</param>
internal sealed partial class TableHeading(Func<string, bool> isKnown)
{
    private const int SampledRows = 100;

    // In the order in which a tie is settled: a comma or a space is the most likely to be part of a cell.
    private const string Separators = "\t;|, ";

    /// <summary>A number, or a call such as Normal(10, 2).</summary>
    public static bool IsValue(string cell) => DecimalMark.MayBeNumber(cell) || Call().IsMatch(cell);

    /// <summary>The separator that gives the most known names in one row, and then the most values.</summary>
    public char Separator(string text)
    {
        (char Separator, TableRow[] Rows)[] readings =
            [.. Separators.Select(separator => (separator, Sample(new TableRows(text, separator).Read())))];
        bool isParted =
            readings[..3].Any(reading => 2 * reading.Rows.Count(row => row.Width > 1) > reading.Rows.Length);
        (char best, TableRow[] rows) = readings
            .Where(reading => reading.Separator != ' ' || !isParted)
            .MaxBy(reading => Merit(reading.Rows));

        // One column of numbers with decimal commas.
        bool isOneColumn = best == ',' && rows is [{ Cells.Length: 1 } first, _, ..] && Known(first) == 1
            && rows.Skip(1).All(row => DecimalMark.MayBeNumber(string.Join(',', row.Cells)));
        return isOneColumn ? ';' : best;
    }

    /// <summary>
    /// The row with the most known names, or else the words just above the first values. It may be null.
    /// </summary>
    public TableRow? Header(IEnumerable<TableRow> all)
    {
        TableRow[] rows = Sample(all);
        int firstValues = Array.FindIndex(rows, row => row.Cells.Any(IsValue));
        int width = firstValues < 0 ? 0 : rows[firstValues].Cells.Count(cell => cell.Length > 0);
        bool IsWide(TableRow row) => row.Cells.Count(cell => cell.Length > 0) >= Math.Min(width, 2);
        return rows.Where(row => Known(row) > 0 && IsWide(row)).MaxBy(Known)
            ?? rows.Take(firstValues).LastOrDefault(row => row.Width >= width && IsWide(row) && !IsDecoration(row));
    }

    /// <summary>NumPy and SALib write the names of the columns in a comment.</summary>
    public string[]? HeaderInComment(IEnumerable<TableRow> comments, char separator, int width) => comments
        .SelectMany(comment => $"{separator},".SelectMany(mark => new TableRows(comment.Cells[0], mark).Read()))
        .LastOrDefault(row => row.Width >= width && 2 * Known(row) > row.Width)
        ?.Cells;

    /// <summary>A rule under the header, a row of units in brackets, or the fence of a block of code.</summary>
    public static bool IsDecoration(TableRow row) => row.Cells.All(cell => Decoration().IsMatch(cell));

    private static TableRow[] Sample(IEnumerable<TableRow> rows) =>
        [.. rows.Where(row => !row.IsComment).Take(SampledRows)];

    private (int Known, int Values, int Fit) Merit(TableRow[] rows)
    {
        int values = rows.Sum(row => row.Cells.Count(IsValue));
        int others = rows.Sum(row => row.Width) - values;
        int known = rows.Select(Known).DefaultIfEmpty().Max();
        return (known > 1 ? known : 0, values, values > 0 ? -others : 0);
    }

    /// <summary>0 for a row of data, in which an input may well be named like a column.</summary>
    private int Known(TableRow row)
    {
        int known = row.Cells.Count(cell => cell.Length > 0 && !cell.AsSpan().ContainsAny(",;|\t") && isKnown(cell));
        return known > 0 && known > row.Cells.Count(cell => IsValue(cell) && !isKnown(cell)) ? known : 0;
    }

    [GeneratedRegex(@"^\p{L}[\p{L} -]*\(.*[0-9].*\)$", RegexOptions.NonBacktracking)]
    private static partial Regex Call();

    [GeneratedRegex(@"^([-=_:+ ]*|```[a-z]*|\([^0-9]*\)|\[[^0-9]*\])$", RegexOptions.NonBacktracking)]
    private static partial Regex Decoration();
}
