using System.Globalization;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>A whole number in a file, where every digit counts.</summary>
internal static partial class WholeNumberText
{
    private const string OtherText = "Put # before any other text.";

    public static long Read(Source source, DataLine cell) => TryParse(cell.Text, out long number)
        ? number
        : throw source.Fault(
            cell.Number,
            $"has {NumberText.Quote(cell.Text)} where a whole number belongs.",
            $"Write all its digits, with no minus sign, rounding or thousands separators. {OtherText}");

    /// <summary>
    /// Takes 182667, 182667.0 and numpy.savetxt's 1.826670e+05. Refuses 1.83E+05, whose digits a spreadsheet rounded
    /// away,
    /// and 182.000, whose mark may group thousands.
    /// </summary>
    public static bool TryParse(string text, out long value)
    {
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        Match match = Decimal().Match(text);
        if (!match.Success || NumberText.MayGroupThousands(text, '.') || NumberText.MayGroupThousands(text, ','))
        {
            return false;
        }

        string fraction = match.Groups[2].Value;
        int exponent = match.Groups[3].Success ? int.Parse(match.Groups[3].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return exponent <= fraction.Length
            && !fraction.AsSpan(exponent).ContainsAnyExcept('0')
            && long.TryParse(
                match.Groups[1].Value + fraction[..exponent],
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out value);
    }

    [GeneratedRegex(@"^\+?([0-9]{1,19})(?:[.,]([0-9]{0,40}))?(?:[eE]\+?([0-9]{1,3}))?$")]
    private static partial Regex Decimal();
}
