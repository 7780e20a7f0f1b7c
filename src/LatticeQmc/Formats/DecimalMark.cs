using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>Finds the one decimal mark of a file's numbers, and refuses a file that leaves it in doubt.</summary>
internal static partial class DecimalMark
{
    /// <param name="separator">What parts the file's columns.</param>
    public static char Of(Source source, IReadOnlyList<DataLine> cells, char separator, Execution execution)
    {
        DataLine[] withPoint = NumbersWith('.', cells, execution), withComma = NumbersWith(',', cells, execution);
        if (withPoint is [var point, ..] && withComma is [var comma, ..])
        {
            FormattableString other = $"line {point.Number} has a point in {NumberText.Quote(point.Text)}";
            throw source.Fault(
                comma.Number,
                $"has a comma in {NumberText.Quote(comma.Text)}, but {other}.",
                $"Use one decimal mark, and no thousands separators.");
        }

        // Semicolons come from the regions that write a decimal comma and group with points.
        (char mark, DataLine[] marked) = withComma.Length > 0 ? (',', withComma) : ('.', withPoint);
        char usual = separator == ';' ? ',' : '.';
        if (mark != usual && marked.Length > 0 && marked.All(cell => NumberText.MayGroupThousands(cell.Text, mark)))
        {
            string shown = NumberText.Quote(marked[0].Text);
            throw source.Fault(
                marked[0].Number,
                $"is ambiguous: the '{mark}' in {shown} may be a decimal mark or a thousands separator.",
                $"Write decimals with '{usual}', and no thousands separators.");
        }

        return mark;
    }

    /// <summary>
    /// The cells of a spreadsheet, with each number as <see cref="NumberText.TryParse"/> reads it: no currency sign, no
    /// per cent sign, and a decimal point. Points or commas group thousands only if some cell proves that they do, as
    /// 1,200.5 and 1.200.000 do. Other text comes back as it was.
    /// </summary>
    public static string[] Plain(Source source, IReadOnlyList<DataLine> cells, char separator, Execution execution)
    {
        DataLine[] bare = [.. execution.Stoppable(cells).Select(cell => cell with { Text = Bare(cell.Text) })];
        char? grouping = bare.Select(cell => GroupingProvedBy(cell.Text)).FirstOrDefault(mark => mark is not null);
        if (grouping is char group)
        {
            bare = Array.ConvertAll(bare, cell => cell with { Text = Ungrouped(cell.Text, group) });
        }

        char mark = Of(source, bare, separator, execution);
        return [.. execution.Stoppable(cells).Select((cell, at) => Read(cell.Text, bare[at].Text))];

        string Read(string given, string number)
        {
            number = given.EndsWith('%') ? $"{number}e-2" : number;
            return NumberText.TryParse(number, out _, mark) ? number.Replace(mark, '.') : given;
        }
    }

    /// <summary>True for what is a number under one mark or the other.</summary>
    public static bool MayBeNumber(string cell)
    {
        string bare = Bare(cell);
        return NumberText.TryParse(bare, out _) || NumberText.TryParse(bare, out _, ',') || Grouped().IsMatch(bare);
    }

    private static DataLine[] NumbersWith(char mark, IReadOnlyList<DataLine> cells, Execution execution) =>
    [
        .. execution.Stoppable(cells).Where(cell =>
            cell.Text.Contains(mark, StringComparison.Ordinal) && NumberText.TryParse(cell.Text, out _, mark)),
    ];

    /// <summary>Without a currency or per cent sign, and without spaces or apostrophes between thousands.</summary>
    public static string Bare(string cell)
    {
        string bare = Dressing().Replace(cell, "");
        return Grouped().Match(bare).Groups["group"].Value is [char group and not ('.' or ',')]
            ? Ungrouped(bare, group)
            : bare;
    }

    private static char? GroupingProvedBy(string cell) =>
        cell.AsSpan().Count(',') + cell.AsSpan().Count('.') > 1 && Grouped().Match(cell) is { Success: true } match
            ? match.Groups["group"].Value[0]
            : null;

    /// <summary>Without this mark, if the cell is a number in which it can group thousands.</summary>
    public static string Ungrouped(string cell, char group) =>
        Grouped().Match(cell).Groups["group"].Value == $"{group}"
            ? cell.Replace($"{group}", "", StringComparison.Ordinal)
            : cell;

    [GeneratedRegex(@"(?<=^[-+\u2212]?)\p{Sc}\s?|\s?(\p{Sc}|%)$")]
    private static partial Regex Dressing();

    [GeneratedRegex(
        @"^[-+\u2212]?[1-9][0-9]{0,2}(?<group>[.,'’\s])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Grouped();
}
