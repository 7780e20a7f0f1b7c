using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>
/// A table of named columns in a text file, as people, spreadsheets and other programs save one: in any usual encoding
/// and separator, and with titles, comments and blank rows around it.
/// </summary>
/// <param name="Separator">A space stands for any white space.</param>
/// <param name="Columns">The header, in which a name may be empty. Null when the file has none.</param>
/// <param name="Rows">At least one. All have the same number of cells.</param>
internal sealed partial record TextTable(Source Source, char Separator, string[]? Columns, IReadOnlyList<TableRow> Rows)
{
    /// <summary>The header stood in a comment.</summary>
    public bool HasCommentedHeader { get; private init; }

    /// <param name="isKnown">
    /// True for the name of a column that is expected, which tells the header from titles.
    /// </param>
    public static TextTable Read(Source source, Func<string, bool> isKnown, Execution execution)
    {
        byte[] content = source.ReadBytes();
        TextTable table = Parse(source, TextDecoder.Decode(source, content), isKnown, execution);
        if (!TextDecoder.IsGuess(content))
        {
            return table;
        }

        FormattableString guess = $"{source.Name} is not Unicode, so it was read in the code page Windows-1252.";
        if (table.Rows.SelectMany(row => row.Cells).FirstOrDefault(Garbled().IsMatch) is string cell)
        {
            execution.Warn($"{guess} If {NumberText.Quote(cell)} is garbled, save the file as UTF-8.");
        }
        else
        {
            execution.Verbose(guess);
        }

        return table;
    }

    public static TextTable Parse(Source source, string text, Func<string, bool> isKnown, Execution execution)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (text.AsSpan().TrimStart() is ['{', ..] or ['[', '{' or '[' or '\n', ..] or ['<', '?' or 'O', ..])
        {
            throw source.Fault(
                $"holds JSON or XML, and not a table.",
                $"Give the objects that ConvertFrom-Json or Import-Clixml makes of it, or save it as CSV.");
        }

        // Excel's way to name the separator, on a line above the header.
        var heading = new TableHeading(isKnown);
        bool isNamed = text.AsSpan().TrimStart('"') is ['s', 'e', 'p', '=', not '\n', ..];
        char separator = isNamed ? text.AsSpan().TrimStart('"')[4] : heading.Separator(text);
        var reader = new TableRows(text, separator);
        TableRow[] all = [.. execution.Stoppable(reader.Read().Skip(isNamed ? 1 : 0))];
        if (reader.OpenQuoteLine is int line)
        {
            throw source.Fault(line, $"opens a quote that is never closed.", $"Close it, or remove it.");
        }

        TableRow? header = heading.Header(all);
        bool isOneColumn = header?.Cells.Length == 1;
        IEnumerable<TableRow> data =
            all.Where(row => !row.IsComment && (isOneColumn || !TableHeading.IsDecoration(row)));
        TableRow[] rows = header is null
            ? [.. data.SkipWhile(row => !row.Cells.Any(TableHeading.IsValue) && row.Width < 3)]
            : [.. data.Where(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells))];
        if (rows.Length == 0)
        {
            throw source.Fault($"holds no rows of values.", $"Give a header, and under it a row for each entry.");
        }

        string[]? columns = header?.Cells[..header.Width] ?? heading.HeaderInComment(
            all.TakeWhile(row => row.Line < rows[0].Line).Where(row => row.IsComment),
            separator,
            rows.Max(row => row.Width));
        TextTable table = new(source, separator, columns, rows);
        table = header is null ? table with { HasCommentedHeader = columns is not null } : table.Aligned(header);
        return table.Squared();
    }

    /// <summary>The position of the column with this name, whatever its case, or -1.</summary>
    public int IndexOf(string name) =>
        Array.FindIndex(Columns ?? [], column => column.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The table with every number in these columns written for <see cref="NumberText.TryParse"/>. They share one
    /// decimal mark; other columns have no say in it, since 1.2 may be the number of a task there.
    /// </summary>
    public TextTable WithPlainNumbers(IReadOnlyList<int> columns, Execution execution)
    {
        DataLine[] cells = [.. Rows.SelectMany(row => columns.Select(at => new DataLine(row.Line, row.Cells[at], "")))];
        string[] plain = DecimalMark.Plain(Source, cells, Separator, execution);
        TableRow[] rows = [.. Rows.Select(row => row with { Cells = [.. row.Cells] })];
        for (int at = 0; at < plain.Length; at++)
        {
            rows[at / columns.Count].Cells[columns[at % columns.Count]] = plain[at];
        }

        return this with { Rows = rows };
    }

    /// <summary>Refuses a row whose cells would land under the wrong names.</summary>
    private TextTable Aligned(TableRow header)
    {
        // R leaves out the name of its column of row names.
        bool hasRowNames = Separator is ' ' or '\t' && Rows.All(row => row.Width == header.Cells.Length + 1);
        int room = header.Cells.Length + (hasRowNames ? 1 : 0);
        if (Rows.FirstOrDefault(row => row.Width > room || (Separator == ' ' && row.Cells.Length < room)) is { } misfit)
        {
            throw Source.Fault(
                misfit.Line,
                $"has {misfit.Width} cells, and the header in line {header.Line} has {room}.",
                $"Give every row the header's columns, and put quotes around a cell that holds the separator.");
        }

        return hasRowNames ? this with { Columns = ["", .. Columns!] } : this;
    }

    private TextTable Squared()
    {
        int width = Math.Max(Rows.Max(row => row.Width), Columns?.Length ?? 0);
        if ((long)width * Rows.Count > Source.MaximumBytes)
        {
            throw Source.PastLimit($"has {Rows.Count} rows of up to {width} cells.", $"Check that it is a table.");
        }

        int[] kept =
        [
            .. Enumerable.Range(0, width)
                .Where(at => Cell(Columns ?? [], at).Length > 0 || Rows.Any(row => Cell(row.Cells, at).Length > 0)),
        ];
        return this with
        {
            Columns = Columns is null ? null : Kept(Columns),
            Rows = [.. Rows.Select(row => row with { Cells = Kept(row.Cells) })],
        };

        string[] Kept(string[] cells) => Array.ConvertAll(kept, at => Cell(cells, at));

        static string Cell(string[] cells, int at) => at < cells.Length ? cells[at] : "";
    }

    // What UTF-8, or a code page of another script, looks like in Windows-1252.
    [GeneratedRegex(@"[ÂÃ][^\x00-\x7F]|[^\x00-\x7F]{4}")]
    private static partial Regex Garbled();
}
