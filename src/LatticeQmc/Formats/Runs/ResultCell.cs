using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>What one cell of a table of results may say, as programs and spreadsheets write it.</summary>
internal static partial class ResultCell
{
    /// <summary>Reads a number with this decimal mark. It may have grouped thousands, a currency or a % sign.</summary>
    public static bool TryNumber(string text, char mark, out double number)
    {
        bool isNumber = NumberText.TryParse(text, out Wide wide, mark)
            || (MayBeDressed(text, mark) && NumberText.TryParse(Plain(text, mark), out wide, mark));
        number = wide.ToDouble();
        return isNumber;
    }

    /// <summary>True for the ways in which an evaluation that gave no value is written.</summary>
    public static bool IsFailure(string text) => Failure().IsMatch(text);

    // A long number that only has the other mark is the usual case, and is not worth the patterns.
    private static bool MayBeDressed(string text, char mark) =>
        !NumberText.TryParse(text, out _, Other(mark)) || NumberText.MayGroupThousands(text, Other(mark));

    private static string Plain(string text, char mark) =>
        DecimalMark.Ungrouped(DecimalMark.Bare(text), Other(mark)) + (text.EndsWith('%') ? "e-2" : "");

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    // A spreadsheet's error values begin with #, in every language. A cell of nothing else is only too narrow.
    [GeneratedRegex(
        @"^(#[^#].*|err:[0-9]+|\W?(nan|inf|infinity|∞)|n/?a|n\.a\.|null|none|missing|failed|error|-{1,2})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Failure();
}
