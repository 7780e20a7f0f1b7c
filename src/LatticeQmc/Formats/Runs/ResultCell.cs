using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>What one cell of a table of results may say, as programs and spreadsheets write it.</summary>
internal static partial class ResultCell
{
    /// <summary>Reads a number with this decimal mark. Its thousands may be grouped, and it may end in %.</summary>
    public static bool TryNumber(string text, char decimalMark, out double number)
    {
        bool isPercent = text.EndsWith('%');
        text = isPercent ? text[..^1] : text;
        bool isNumber = NumberText.TryParse(text, out Wide wide, decimalMark)
            || (Ungrouped(text, decimalMark) is string plain && NumberText.TryParse(plain, out wide, decimalMark));
        number = wide.ToDouble() / (isPercent ? 100 : 1);
        return isNumber;
    }

    /// <summary>True for the ways in which an evaluation that gave no value is written.</summary>
    public static bool IsFailure(string text) => Failure().IsMatch(text);

    private static string? Ungrouped(string text, char decimalMark)
    {
        Match grouped = Grouped().Match(text);
        string mark = grouped.Groups["mark"].Value;
        return grouped.Success && mark[0] != decimalMark ? text.Replace(mark, "", StringComparison.Ordinal) : null;
    }

    [GeneratedRegex(@"^\W?[1-9][0-9]{0,2}(?<mark>[.,' \u00A0\u202F\u2019])[0-9]{3}(\k<mark>[0-9]{3})*([.,][0-9]+)?\s*$")]
    private static partial Regex Grouped();

    // A spreadsheet's error values begin with #, in every language. A cell of nothing else is only too narrow.
    [GeneratedRegex(
        @"^(#[^#].*|err:[0-9]+|\W?(nan|inf|infinity|∞)|n/?a|n\.a\.|null|none|missing|failed|error|-{1,2})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Failure();
}
