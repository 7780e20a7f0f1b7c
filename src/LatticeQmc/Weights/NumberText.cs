using System.Globalization;

namespace LatticeQmc;

/// <summary>
/// Numbers as text, the same in every culture and beyond the range of a double. Digits are never grouped.
/// </summary>
internal static class NumberText
{
    private const NumberStyles Style =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const string BinaryScale = "*2^";
    private const int LongestQuotation = 60;

    // A Wide's powers stop at 2^40, and weights are small products of them.
    private const long LargestExponent = 1L << 44;

    /// <summary>True for the hyphen, and for the minus sign and dashes that word processors put in its place.</summary>
    public static bool IsMinus(char character) => character is '-' or '\u2212' or (>= '\u2010' and <= '\u2013');

    /// <summary>
    /// Reads a finite number such as 0.5, −1E-03 or 1e-400, with the given decimal mark and no other.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Wide value, char decimalMark = '.')
    {
        value = Wide.Zero;
        char[] plain = text.Trim().ToArray();
        for (int at = 0; at < plain.Length; at++)
        {
            char character = plain[at];
            if (character == decimalMark || IsMinus(character))
            {
                plain[at] = character == decimalMark ? '.' : '-';
            }
            else if (character is not ((>= '0' and <= '9') or '+' or 'e' or 'E'))
            {
                return false;
            }
        }

        if (!double.TryParse(plain, Style, CultureInfo.InvariantCulture, out double nearest))
        {
            return false;
        }

        value = nearest;
        return double.IsNormal(nearest) || TryParseBeyondDouble(new string(plain), out value);
    }

    /// <summary>
    /// Reads one number with a decimal point, or with a decimal comma unless that could group thousands, as in 1,000.
    /// </summary>
    public static bool TryParseEitherMark(ReadOnlySpan<char> text, out Wide value) =>
        TryParse(text, out value) || (!MayGroupThousands(text, ',') && TryParse(text, out value, ','));

    /// <summary>True for text such as 12,345, whose mark means one thing in London and another in Berlin.</summary>
    public static bool MayGroupThousands(ReadOnlySpan<char> text, char mark)
    {
        text = text.Trim();
        text = text.Length > 0 && (text[0] == '+' || IsMinus(text[0])) ? text[1..] : text;
        int at = text.IndexOf(mark);
        return at is >= 1 and <= 3
            && text.Length == at + 4
            && text[0] != '0'
            && !text[(at + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>Text that loses no bit. Beyond the range of a double it is a formula, such as 1.25*2^-2000.</summary>
    public static string FormatExact(Wide value) =>
        value.FitsDouble
            ? value.ToString()
            : FormattableString.Invariant($"{value.Mantissa:R}{BinaryScale}{value.Exponent}");

    /// <summary>Reads what <see cref="FormatExact"/> wrote.</summary>
    public static bool TryParseExact(ReadOnlySpan<char> text, out Wide value)
    {
        int scale = text.IndexOf(BinaryScale);
        if (scale < 0)
        {
            return TryParse(text, out value);
        }

        if (!TryParse(text[..scale], out value)
            || !TryParseExponent(text[(scale + BinaryScale.Length)..], out long exponent))
        {
            return false;
        }

        value *= Wide.FromParts(1, exponent);
        return true;
    }

    /// <summary>The user's text in quotes, short enough and plain enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = Array.ConvertAll(
            text[..Math.Min(text.Length, LongestQuotation)].ToArray(),
            character => char.IsControl(character) ? ' ' : character);
        return $"'{new string(shown)}{(text.Length > LongestQuotation ? "..." : "")}'";
    }

    private static bool TryParseBeyondDouble(string text, out Wide value)
    {
        value = Wide.Zero;
        string[] parts = text.TrimStart('+', '-').Split('e', 'E');
        string digits = parts[0].Replace(".", "", StringComparison.Ordinal);
        string significant = digits.TrimStart('0');
        long exponent = 0;
        if (significant.Length == 0 || (parts.Length > 1 && !TryParseExponent(parts[1], out exponent)))
        {
            return significant.Length == 0;
        }

        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        long decade = exponent + (point < 0 ? digits.Length : point) - (digits.Length - significant.Length);
        Wide size = double.Parse("0." + significant, CultureInfo.InvariantCulture) * ((Wide)10).Pow(decade);
        value = text[0] == '-' ? -size : size;
        return value.IsFinite;
    }

    private static bool TryParseExponent(ReadOnlySpan<char> text, out long exponent) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && exponent is >= -LargestExponent and <= LargestExponent;
}
