using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>A line that holds data, without its comment.</summary>
internal readonly record struct DataLine(int Number, string Text, string Comment, int BlankRowsAbove = 0);

/// <summary>
/// A text file sorted into what stands above its numbers and the lines of numbers. Blank rows are dropped.
/// </summary>
/// <param name="Preamble">The titles, headers and comments above the first number, each without its comment
/// sign.</param>
/// <param name="Header">The last line above the first number that is not a comment.</param>
/// <param name="Data">At least one line.</param>
/// <param name="LostValue">A skipped line that may have been meant as a value, which matters when no index would show
/// the gap.</param>
internal sealed partial record TextLines(
    IReadOnlyList<string> Preamble,
    string? Header,
    IReadOnlyList<DataLine> Data,
    DataLine? LostValue)
{
    /// <summary>The rows of a spreadsheet.</summary>
    public const int MaximumLines = 1 << 20;

    // How CSV writers mark a missing value in a single column, as against a blank row.
    private const string EmptyCell = "\"\"";

    public static TextLines Parse(Source source, string text, Execution execution)
    {
        CheckLineCount(source, text);
        List<string> preamble = [];
        List<DataLine> data = [];
        string? header = null;
        DataLine? suspect = null, lost = null;
        (int number, int blankRows) = (0, 0);
        foreach (ReadOnlySpan<char> raw in text.Replace('\u00A0', ' ').AsSpan().EnumerateLines())
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            DataLine line = Split(source, ++number, raw);
            if (line.Text.All(character => char.IsWhiteSpace(character) || character is ',' or ';' or '"'))
            {
                suspect = line.Text == EmptyCell ? line : suspect;
                blankRows += raw.ContainsAny("#%/") ? 0 : 1;

                // A spreadsheet fills a cell that is too narrow with #.
                // After other comments, such a row is only their frame.
                if (OnlyHashes().IsMatch(raw))
                {
                    bool isFrame = data.Count == 0 && header is null && preamble.Count > 0;
                    suspect = isFrame ? null : line with { Text = raw.Trim().ToString() };
                }

                if (data.Count == 0 && line.Comment.Length > 0)
                {
                    preamble.Add(line.Comment);
                }
            }
            else if (data.Count == 0 && IsHeading(line.Text, header is not null))
            {
                // A second heading such as 'about 1' or '-' is more likely the first value.
                bool mayBeValue = EndsInNumber().Match(line.Text) is { Success: true } end
                    && (header is not null || end.Groups[1].Success);
                suspect = mayBeValue || line.Text.Trim('"', ' ', ',', ';', '\t') is "-" or "--" ? line : null;
                preamble.Add(header = line.Text.TrimEnd());
            }
            else
            {
                lost ??= suspect;
                data.Add(line with { BlankRowsAbove = blankRows });
                blankRows = 0;
            }
        }

        return data.Count > 0
            ? new(preamble, header, data, lost)
            : throw source.Fault(
                $"holds no line that starts with a number.",
                $"Give one value a line, or an index and a value.");
    }

    private static void CheckLineCount(Source source, string text)
    {
        int lines = 0;
        foreach (ReadOnlySpan<char> _ in text.AsSpan().TrimEnd().EnumerateLines())
        {
            if (++lines > MaximumLines)
            {
                throw source.PastLimit(
                    $"has more than the limit of {MaximumLines} lines.",
                    $"Keep only its first {Limits.Dimension} values.");
            }
        }
    }

    private static DataLine Split(Source source, int number, ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        int sign = line.IndexOf('#');
        if (sign >= 0 && SpreadsheetError().IsMatch(line[sign..]))
        {
            throw source.Fault(
                number,
                $"holds a spreadsheet's error value: {NumberText.Quote(line)}.",
                $"Mend that cell. If it is a comment, put a space after the #.");
        }

        // A spreadsheet quotes a comment that holds its separator. MATLAB's sign counts only at the start, so that 50%
        // is not read as 50.
        ReadOnlySpan<char> unquoted = line.TrimStart('"');
        if (unquoted is ['#' or '%', ..] or ['/', '/', ..])
        {
            return new(number, "", unquoted.TrimStart("#%/").Trim().ToString());
        }

        return sign < 0
            ? new(number, line.ToString(), "")
            : new(number, line[..sign].TrimEnd().ToString(), line[(sign + 1)..].Trim().ToString());
    }

    /// <summary>
    /// A mistyped or missing first value must not pass for a heading, or every later value would move up by one.
    /// </summary>
    private static bool IsHeading(string content, bool followsHeading) =>
        content.Any(char.IsLetter)
            ? !FailedValue().IsMatch(content)
            : Underline().IsMatch(content) && (followsHeading || content.Length > 2);

    [GeneratedRegex("""^#(N/[ADB]|NV|Н/Д|[¡¿]?\p{Lu}[\p{Lu}/0]{1,12}[!?])\s*($|[",;\d])""")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(
        """^\W*(\d|\p{L}\W?[.,]\d|"""
        + """(nan|n/?a|n\.a\.|inf|infinity|null|none|missing|unknown|tb[acd]|to ?do|true|false)\W*($|\d))""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex FailedValue();

    [GeneratedRegex("""[\s=:<>~≈][-+]?[0-9]+([.,][0-9]+|[eE]-[0-9]+)*[\s",;]*$""", RegexOptions.NonBacktracking)]
    private static partial Regex EndsInNumber();

    [GeneratedRegex("""^[\s"]*#{3,}[\s",;]*$""")]
    private static partial Regex OnlyHashes();

    // Also a row of units for numbers that have none.
    [GeneratedRegex("""^[-=_*\s,;"()\[\]]+$""")]
    private static partial Regex Underline();
}
