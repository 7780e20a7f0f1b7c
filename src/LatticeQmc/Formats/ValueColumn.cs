using System.Globalization;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>The values of a table of one column, or of an index and a value. The index is checked and then dropped.</summary>
/// <param name="Cells">Each line with its text cut down to the value.</param>
/// <param name="IsIndexed">True for a table of two columns.</param>
/// <param name="Separator">What stands between the columns; a space stands for any white space.</param>
internal sealed partial record ValueColumn(IReadOnlyList<DataLine> Cells, bool IsIndexed, char Separator)
{
    // Room for the empty columns that a spreadsheet saves around a table.
    private const int MaximumFields = 64;

    /// <summary>Whole numbers have no decimal comma, and no term at index 0 that could be taken for the first.</summary>
    public static ValueColumn Of(Source source, TextLines lines, bool wholeNumbers)
    {
        char separator = FindSeparator(source, lines, wholeNumbers);
        int margin = lines.Data.Min(line => Array.FindIndex(Fields(line.Text, separator), field => field.Length > 0) is int first and >= 0 ? first : MaximumFields);
        var cells = new List<DataLine>(lines.Data.Count);
        int width = 0;
        int firstIndex = 1;
        foreach (DataLine line in lines.Data)
        {
            string[] fields = Fields(line.Text, separator);
            fields = [.. fields.Take(Array.FindLastIndex(fields, field => field.Length > 0) + 1).Skip(margin)];
            if (cells.Count == 0)
            {
                width = fields.Length;
                firstIndex = wholeNumbers && fields is [string index, _] && IsNumber(index, 0) ? 0 : 1;
            }

            CheckWidth(source, line, fields.Length, width, lines.Data[0]);
            if (width == 2)
            {
                CheckIndex(source, line, fields[0], firstIndex + cells.Count);
            }

            cells.Add(line with { Text = fields[^1] });
        }

        return new(cells, width == 2, separator);
    }

    private static char FindSeparator(Source source, TextLines lines, bool wholeNumbers)
    {
        string[] bare = [.. lines.Data.Select(line => Quoted().Replace(line.Text, "q"))];
        if (bare.Any(text => text.Contains(';', StringComparison.Ordinal)))
        {
            return ';';
        }

        string[] withComma = [.. bare.Where(text => text.Contains(',', StringComparison.Ordinal))];
        if (withComma.Length == 0 || withComma.All(text => SpacedColumns().IsMatch(text)))
        {
            return ' ';
        }

        if (wholeNumbers || !withComma.All(text => DecimalComma().IsMatch(text)) || TwoNames().IsMatch(lines.Header ?? ""))
        {
            return ',';
        }

        // Each line could be one number with a decimal comma. That is certain unless the first parts count the lines.
        int counting = withComma
            .Select(text => int.TryParse(text.AsSpan(0, text.IndexOf(',', StringComparison.Ordinal)), CultureInfo.InvariantCulture, out int index) ? index : 0)
            .Where(index => index >= 1 && index <= bare.Length).Distinct().Count();
        if (2 * counting <= bare.Length)
        {
            return ' ';
        }

        DataLine first = lines.Data[Array.IndexOf(bare, withComma[0])];
        throw source.Fault(first.Number, $"is ambiguous: {NumberText.Quote(first.Text)} may be an index and a value, or one number with a decimal comma.", $"For two columns add the header line 'j,value'; for one, write decimal points.");
    }

    private static string[] Fields(string text, char separator)
    {
        List<string> fields = [];
        bool quoted = false;
        for (int start = 0, at = 0; at <= text.Length; at++)
        {
            quoted ^= at < text.Length && text[at] == '"';
            if (at == text.Length || (!quoted && (separator == ' ' ? char.IsWhiteSpace(text[at]) : text[at] == separator)))
            {
                ReadOnlySpan<char> field = text.AsSpan(start..at).Trim();
                field = field is ['"', .. var inside, '"'] ? inside.Trim() : field;
                if (!field.IsEmpty || (separator != ' ' && fields.Count < MaximumFields))
                {
                    fields.Add(field.ToString());
                }

                start = at + 1;
            }

            if (fields.Count > MaximumFields + 2)
            {
                break;
            }
        }

        return [.. fields];
    }

    private static void CheckWidth(Source source, DataLine line, int count, int width, DataLine first)
    {
        if (count is not (1 or 2))
        {
            throw source.Fault(line.Number, $"has neither one column nor two: {NumberText.Quote(line.Text)}.", $"Give one value a line, or an index and a value, and put # before any other text.");
        }

        if (count != width)
        {
            throw source.Fault(line.Number, $"has {(count == 1 ? "one column" : "two columns")}, {NumberText.Quote(line.Text)}, unlike line {first.Number}, {NumberText.Quote(first.Text)}.", $"Give every line the same columns, write numbers without thousands separators, and put # before any other text.");
        }
    }

    private static void CheckIndex(Source source, DataLine line, string index, int expected)
    {
        if (!IsNumber(index, expected))
        {
            throw source.Fault(line.Number, $"has {NumberText.Quote(index)} in its first column, where the index {expected} belongs.", $"Number the lines 1, 2, 3 and so on with none left out, or keep only the column of values. Put # before any other text.");
        }
    }

    private static bool IsNumber(string text, int number) =>
        (NumberText.TryParse(text, out Wide value) || NumberText.TryParse(text, out value, ',')) && value == number;

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[^\s,]+(,0+)?\s+[^\s,]+,[^\s,]+$", RegexOptions.NonBacktracking)]
    private static partial Regex SpacedColumns();

    [GeneratedRegex(@"^\W?[0-9]+,[0-9]+([eE]\W?[0-9]+)?$", RegexOptions.NonBacktracking)]
    private static partial Regex DecimalComma();

    [GeneratedRegex("""^("[^"]*"|[^",]*),("[^"]*"|[^\s",][^",]*)$|^[^\s",]{1,5}, [^\s",]+$""", RegexOptions.NonBacktracking)]
    private static partial Regex TwoNames();
}
