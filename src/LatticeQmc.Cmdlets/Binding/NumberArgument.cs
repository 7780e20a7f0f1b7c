using System.Globalization;
using System.Numerics;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// One number from any numeric type or from text. PowerShell's own conversion reads '0,5' as 5 and rounds 2.5 to 2.
/// </summary>
internal static class NumberArgument
{
    public const string RealRemedy =
        "Give a number such as 0.5 or 1e-3, with a decimal point and no thousands separator.";
    public const string WholeRemedy =
        "Give a whole number such as 1000, '2^20', 1e6 or 1MB, with no thousands separator.";

    private const double LargestExactDouble = 1L << 53;

    private static readonly string[] Multipliers = ["KB", "MB", "GB", "TB"];

    /// <summary>Reads a number, which may be NaN or infinite when it came as a double.</summary>
    public static bool TryGetReal(object? value, out Wide number)
    {
        switch (Argument.Unwrap(value))
        {
            case string text:
                return NumberText.TryParseEitherMark(text, out number) || Formula.TryParseConstant(text, out number);
            case IConvertible plain and not Enum when plain.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal:
                number = plain.ToDouble(CultureInfo.InvariantCulture);
                return true;
            case Wide exact:
                number = exact;
                return true;
            case object other:
                return TryGetBig(other, out number);
            default:
                number = Wide.Zero;
                return false;
        }
    }

    /// <summary>Reads a whole number, and nothing that would have to be rounded to one.</summary>
    public static bool TryGetWhole(object? value, out long number)
    {
        value = Argument.Unwrap(value);
        if (value is int or long)
        {
            number = value is int small ? small : (long)value;
            return true;
        }

        // Digits are read as they stand, because a double would round those past 2^53.
        string? text = value is string or ulong or decimal or BigInteger
            ? Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim()
            : null;
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number))
        {
            return true;
        }

        Wide real = Wide.Zero;
        bool isNumber = value is string ? TryParseCount(text!, out real) : TryGetReal(value, out real);
        double rounded = real.ToDouble();
        bool isWhole = isNumber
            && real.FitsDouble
            && rounded == Math.Floor(rounded)
            && Math.Abs(rounded) <= LargestExactDouble;
        number = isWhole ? (long)rounded : 0;
        return isWhole;
    }

    /// <summary>Why <see cref="TryGetWhole"/> refused the value, as a sentence.</summary>
    public static string WhyNotWhole(object? value) =>
        TryGetReal(value, out Wide real) && real.IsFinite && Math.Abs(real.ToDouble()) > LargestExactDouble
            ? $"{Argument.Describe(value)} is too large to be held exactly."
            : $"{Argument.Describe(value)} is not a whole number.";

    public static long ToWhole(string parameter, object? value) =>
        TryGetWhole(value, out long number)
            ? number
            : throw new LatticeInputException(parameter, $"{WhyNotWhole(value)}", $"{WholeRemedy}");

    public static double ToReal(string parameter, object? value) =>
        TryGetReal(value, out Wide number)
            ? number.ToDouble()
            : throw new LatticeInputException(
                parameter,
                $"{Argument.Describe(value)} is not a number.",
                $"{RealRemedy}");

    /// <summary>
    /// For where a negative number makes sense. To a formula (5) is 5, and to a spreadsheet it is −5.
    /// </summary>
    public static object? WithPlainSign(string parameter, object? value)
    {
        if (Argument.Unwrap(value) is string text
            && text.Trim() is ['(', .. string inner, ')']
            && NumberText.TryParseEitherMark(inner, out Wide number)
            && number > Wide.Zero)
        {
            throw new LatticeInputException(
                parameter,
                $"{Argument.Describe(value)} is ambiguous: a spreadsheet may put a negative number in brackets.",
                $"Write it as -{number} or as {number}.");
        }

        return value;
    }

    private static bool TryParseCount(string text, out Wide number)
    {
        int power =
            1 + Array.FindIndex(Multipliers, suffix => text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase));
        text = power == 0 ? text : text[..^2];
        bool isNumber = TryGetReal(text, out number) && !NumberText.MayGroupThousands(text, '.');
        number *= 1L << (10 * power);
        return isNumber;
    }

    private static bool TryGetBig(object value, out Wide number)
    {
        number = Wide.Zero;
        if (value is not BigInteger big)
        {
            return false;
        }

        int dropped = (int)Math.Max(0, big.GetBitLength() - 62);
        number = Wide.FromParts((long)(big >> dropped), dropped);
        return true;
    }
}
