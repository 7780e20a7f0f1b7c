using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>A line that holds data, without its comment.</summary>
internal readonly record struct DataLine(int Number, string Text, string Comment);

/// <summary>A text file sorted into what stands above its numbers and the lines of numbers. Blank rows are dropped.</summary>
/// <param name="Preamble">The titles, headers and comments above the first number, each without its comment sign.</param>
/// <param name="Header">The last line above the first number that is not a comment.</param>
/// <param name="Data">At least one line.</param>
internal sealed partial record TextLines(IReadOnlyList<string> Preamble, string? Header, IReadOnlyList<DataLine> Data)
{
    /// <summary>The rows of a spreadsheet.</summary>
    public const int MaximumLines = 1 << 20;

    public static TextLines Parse(Source source, string text)
    {
        CheckLineCount(source, text);
        List<string> preamble = [];
        List<DataLine> data = [];
        string? header = null;
        int number = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (SpreadsheetError().IsMatch(line))
            {
                throw source.Fault(number, $"holds a spreadsheet's error value: {NumberText.Quote(line)}.", $"Mend that cell. If the line is a comment, put a space after the #.");
            }

            (string content, string comment) = SplitComment(line.Trim());
            bool isBlank = !content.Any(character => !char.IsWhiteSpace(character) && character is not (',' or ';' or '"'));
            if (!isBlank && (data.Count > 0 || !IsHeading(content, preamble.Count > 0)))
            {
                data.Add(new(number, content, comment));
            }
            else if (data.Count == 0 && (!isBlank || comment.Length > 0))
            {
                preamble.Add(isBlank ? comment : content);
                header = isBlank ? header : content;
            }
        }

        return data.Count > 0 ? new(preamble, header, data) : throw source.Fault($"holds no line that starts with a number.", $"Give one value a line, or an index and a value.");
    }

    private static void CheckLineCount(Source source, string text)
    {
        int lines = 0;
        foreach (ReadOnlySpan<char> _ in text.AsSpan().TrimEnd().EnumerateLines())
        {
            if (++lines > MaximumLines)
            {
                throw source.PastLimit($"has more than the limit of {MaximumLines} lines.", $"Keep only its first {Limits.Dimension} values.");
            }
        }
    }

    private static (string Content, string Comment) SplitComment(ReadOnlySpan<char> line)
    {
        // A spreadsheet quotes a comment that holds its separator. MATLAB's sign counts only at the start, so that 50% is not read as 50.
        ReadOnlySpan<char> unquoted = line.TrimStart('"');
        if (unquoted is ['#' or '%', ..] or ['/', '/', ..])
        {
            return ("", unquoted.TrimStart("#%/").Trim().ToString());
        }

        int sign = line.IndexOf('#');
        return sign < 0 ? (line.ToString(), "") : (line[..sign].TrimEnd().ToString(), line[(sign + 1)..].Trim().ToString());
    }

    /// <summary>A mistyped or missing first value must not pass for a heading, or every later value would move up by one.</summary>
    private static bool IsHeading(string content, bool followsText) =>
        content.Any(char.IsLetter) ? !FailedValue().IsMatch(content) : Underline().IsMatch(content) && (followsText || content.Length > 2);

    [GeneratedRegex("""^[\s",;]*#(N/[ADB]|NV|Н/Д|[¡¿]?\p{Lu}[\p{Lu}/0]{1,12}[!?])[\s",;]*$""", RegexOptions.NonBacktracking)]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(
        """^\W*(\d|\p{L}\W?[.,]\d|(nan|n/?a|n\.a\.|inf|infinity|null|none|missing|true|false)\W*$)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex FailedValue();

    [GeneratedRegex(@"^[-=_*\s]+$")]
    private static partial Regex Underline();
}
