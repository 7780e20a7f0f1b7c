using System.Globalization;
using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>
/// Tells whether a column of values has been edited. A digest would also refuse the digits that a spreadsheet drops,
/// so this is a sum with a weight for each position, which rounding moves by no more than is known.
/// </summary>
/// <param name="Scale">The largest size of a value.</param>
/// <param name="Sum">The sum of weight times value over <paramref name="Scale"/>.</param>
/// <param name="Filled">The sum, modulo 2^64, of a hash of each position that has a value.</param>
internal sealed record ColumnCheck(double Scale, double Sum, ulong Filled)
{
    /// <summary>A number that is written with fewer digits is held to this many.</summary>
    public const int FewestDigits = 6;

    // Rounding errors have weights of random sign, so they add as squares. This is 6.9 of their standard deviations.
    private const double Margin = 4;
    private const double ArithmeticError = 1e-14;

    public static ColumnCheck Of(RunData run, int output)
    {
        double largest = run.Values[output].Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        return Of(run, output, largest > 0 ? largest : 1);
    }

    public static ColumnCheck FromJson(JsonNode json) => new(
        (double)RunHeader.Field(json, "scale"),
        (double)RunHeader.Field(json, "sum"),
        (ulong)RunHeader.Field(json, "filled"));

    /// <summary>The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). Stored tables rest on it.</summary>
    public static ulong Hash(long position)
    {
        ulong bits = (ulong)(position + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public JsonObject ToJson() => new() { ["scale"] = Scale, ["sum"] = Sum, ["filled"] = Filled };

    /// <summary>True if the values are those that were checked, but for the digits that they no longer show.</summary>
    public bool Admits(RunData run, int output)
    {
        ColumnCheck found = Of(run, output, Scale);
        if (found == this || found.Filled != Filled)
        {
            return found == this;
        }

        double squares = 0;
        for (int row = 0; row < run.Count; row++)
        {
            double value = run.Values[output][row];
            double error = double.IsNaN(value) ? 0 : Weight(run.PositionOf(row)) * Rounding(value) / Scale;
            squares += error * error;
        }

        return Math.Abs(found.Sum - Sum) <= (Margin * Math.Sqrt(squares)) + (ArithmeticError * run.Count);
    }

    private static ColumnCheck Of(RunData run, int output, double scale)
    {
        (double sum, ulong filled) = (0, 0);
        for (int row = 0; row < run.Count; row++)
        {
            if (run.Values[output][row] is double value and not double.NaN)
            {
                sum += Weight(run.PositionOf(row)) * (value / scale);
                filled += Hash(run.PositionOf(row));
            }
        }

        return new(scale, sum, filled);
    }

    /// <summary>From 1 to 2 in size, with either sign.</summary>
    private static double Weight(long position)
    {
        ulong bits = Hash(position);
        double size = 1 + ((bits >> 12) / (double)(1L << 52));
        return (bits & 1) == 0 ? size : -size;
    }

    /// <summary>At least half a unit in the last digit of the value's shortest text.</summary>
    private static double Rounding(double value)
    {
        string mantissa = value.ToString("R", CultureInfo.InvariantCulture).Split('E')[0];
        int digits = string.Concat(mantissa.Where(char.IsAsciiDigit)).Trim('0').Length;
        return 5 * Math.Abs(value) * Math.Pow(10, -Math.Max(digits, FewestDigits));
    }
}
