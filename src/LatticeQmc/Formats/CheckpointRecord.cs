using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using static System.FormattableString;

namespace LatticeQmc;

/// <summary>
/// The lines of one checkpoint: series, start, count, two fields that depend on the version, and a digest.
/// Version 1 has a sum, exactly mantissa · 2^exponent. Version 2 has the phase, and then its totals or its values.
/// Version 3 may have a note in place of the values: of a failure, of a failure that is withdrawn, or of a new header.
/// The digest covers the header too, so a line means nothing in another checkpoint.
/// </summary>
internal sealed class CheckpointRecord(int version, int outputCount, string headerDigest)
{
    /// <summary>Stands in place of a phase on a line that holds a new header.</summary>
    public const string HeaderLabel = "header";

    private const string GivenRuleLabel = "rule";
    private const char NoteMark = '!';
    private const string Withdrawn = "?";

    // Beyond the sum of 2^32 of the largest doubles.
    private const int LargestExponent = 1056;

    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    /// <summary>What stands for a phase's key in the file.</summary>
    public static string LabelOf(string key) => key == Phase.GivenRule ? GivenRuleLabel : Digest.Of(key);

    public string ToLine(string label, FinishedBatch finished)
    {
        string content = finished switch
        {
            { Totals: [Total lone] } when version == 1 => WriteSum(lone.Units, ' '),
            { Totals: { } totals } => $"{label} {string.Join(',', totals.Select(WriteTotal))}",
            { Failure: string note } => $"{label} {NoteMark}{Convert.ToBase64String(Encoding.UTF8.GetBytes(note))}",
            { Values: null } => $"{label} {Withdrawn}",
            _ => $"{label} {WriteValues(finished.Values!)}",
        };
        (int series, long start, long count) = finished.Batch;
        string fields = Invariant($"{series} {start} {count} {content}");
        return $"{fields} {LineDigest(fields)}";
    }

    public string ToLine(CheckpointHeader header) =>
        ToLine(HeaderLabel, FinishedBatch.Failed(new(0, 0, 1), header.ToLine()));

    /// <summary>The line that puts a failed point up for work again.</summary>
    public string ToWithdrawal(string label, Batch point) => ToLine(label, new(point, null, null));

    /// <summary>
    /// Null for a line that is torn or damaged. A note comes back as a failure, and a withdrawal as an empty batch.
    /// </summary>
    public (string Label, FinishedBatch Finished)? Parse(string line)
    {
        string[] fields = line.Split(' ');
        if (fields.Length != 6
            || fields[5] != LineDigest(line[..line.LastIndexOf(' ')])
            || ReadBatch(fields) is not Batch batch)
        {
            return null;
        }

        if (version == 1)
        {
            return ReadSum(fields[3], fields[4]) is BigInteger units
                ? (GivenRuleLabel, FromSumAlone(batch, units))
                : null;
        }

        if (version >= 3 && batch.Count == 1 && ReadNote(batch, fields[4]) is { } note)
        {
            return (fields[3], note);
        }

        FinishedBatch finished = fields[3] == GivenRuleLabel
            ? new(batch, ReadTotals(fields[4], batch.Count), null)
            : new(batch, null, ReadValues(fields[4], batch.Count));
        return finished is { Totals: null, Values: null } ? null : (fields[3], finished);
    }

    /// <summary>Version 1 does not keep the extremes of a batch, so its mean stands in for both.</summary>
    private static FinishedBatch FromSumAlone(Batch batch, BigInteger units)
    {
        double mean = ExactSum.Quotient(units, batch.Count).ToDouble();
        return new(batch, [new(units, batch.Count, mean, mean)], null);
    }

    private static FinishedBatch? ReadNote(Batch point, string text)
    {
        if (!text.StartsWith(NoteMark))
        {
            return text == Withdrawn ? new(point, null, null) : null;
        }

        var bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text[1..], bytes, out int length)
            ? FinishedBatch.Failed(point, Encoding.UTF8.GetString(bytes, 0, length))
            : null;
    }

    private static string WriteSum(BigInteger units, char separator)
    {
        int zeros = units.IsZero ? -ExactSum.UnitExponent : (int)BigInteger.TrailingZeroCount(units);
        return Invariant($"{units >> zeros}{separator}{zeros + ExactSum.UnitExponent}");
    }

    private static string WriteTotal(Total total) =>
        Invariant($"{WriteSum(total.Units, ':')}:{total.Least:R}:{total.Greatest:R}");

    private static string WriteValues(double[] values)
    {
        var bytes = new byte[values.Length * sizeof(double)];
        for (int at = 0; at < values.Length; at++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(at * sizeof(double)), values[at]);
        }

        return Convert.ToBase64String(bytes);
    }

    private static Batch? ReadBatch(string[] fields) =>
        int.TryParse(fields[0], NumberStyles.None, Plain, out int series)
        && uint.TryParse(fields[1], NumberStyles.None, Plain, out uint start)
        && long.TryParse(fields[2], NumberStyles.None, Plain, out long count)
        && count is > 0 and <= Limits.GivenPointCount
            ? new(series, start, count)
            : null;

    private static BigInteger? ReadSum(string mantissaText, string exponentText) =>
        BigInteger.TryParse(mantissaText, NumberStyles.AllowLeadingSign, Plain, out BigInteger mantissa)
        && int.TryParse(exponentText, NumberStyles.AllowLeadingSign, Plain, out int exponent)
        && exponent is >= ExactSum.UnitExponent and <= LargestExponent
            ? mantissa << (exponent - ExactSum.UnitExponent)
            : null;

    private static Total? ReadTotal(string text, long count) =>
        text.Split(':') is [string mantissa, string exponent, string leastText, string greatestText]
        && ReadSum(mantissa, exponent) is BigInteger units
        && double.TryParse(leastText, NumberStyles.Float, Plain, out double least)
        && double.TryParse(greatestText, NumberStyles.Float, Plain, out double greatest)
            ? new(units, count, least, greatest)
            : null;

    private Total[]? ReadTotals(string text, long count)
    {
        Total?[] totals = Array.ConvertAll(text.Split(','), part => ReadTotal(part, count));
        return totals.Length == outputCount && !totals.Contains(null)
            ? Array.ConvertAll(totals, total => total!.Value)
            : null;
    }

    private double[]? ReadValues(string text, long count)
    {
        var bytes = new byte[text.Length];
        if (!Convert.TryFromBase64String(text, bytes, out int length) || length != count * outputCount * sizeof(double))
        {
            return null;
        }

        var values = new double[length / sizeof(double)];
        for (int at = 0; at < values.Length; at++)
        {
            values[at] = BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(at * sizeof(double)));
        }

        return values.All(double.IsFinite) ? values : null;
    }

    private string LineDigest(string fields) => Digest.Of($"{headerDigest} {fields}");
}
