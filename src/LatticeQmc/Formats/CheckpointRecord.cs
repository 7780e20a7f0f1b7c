using System.Globalization;
using System.Numerics;

namespace LatticeQmc;

/// <summary>
/// One line of a checkpoint: shift, start, count, mantissa, exponent, digest. The sum is exactly mantissa · 2^exponent.
/// The digest covers the header too, so a line means nothing in another checkpoint.
/// </summary>
internal static class CheckpointRecord
{
    // Beyond the sum of 2^32 of the largest doubles.
    private const int LargestExponent = 1056;

    public static string ToLine(BatchSum record, string headerDigest)
    {
        int zeros = record.Units.IsZero ? -ExactSum.UnitExponent : (int)BigInteger.TrailingZeroCount(record.Units);
        (int shiftIndex, long start, long count) = record.Batch;
        string fields = FormattableString.Invariant($"{shiftIndex} {start} {count} {record.Units >> zeros} {zeros + ExactSum.UnitExponent}");
        return $"{fields} {LineDigest(fields, headerDigest)}";
    }

    /// <summary>Null for a line that is torn or damaged.</summary>
    public static BatchSum? Parse(string line, string headerDigest)
    {
        const NumberStyles Signed = NumberStyles.AllowLeadingSign;
        CultureInfo invariant = CultureInfo.InvariantCulture;
        string[] fields = line.Split(' ');
        return fields.Length == 6
            && fields[5] == LineDigest(line[..line.LastIndexOf(' ')], headerDigest)
            && int.TryParse(fields[0], NumberStyles.None, invariant, out int shiftIndex)
            && uint.TryParse(fields[1], NumberStyles.None, invariant, out uint start)
            && long.TryParse(fields[2], NumberStyles.None, invariant, out long count) && count is > 0 and <= Limits.GivenPointCount
            && BigInteger.TryParse(fields[3], Signed, invariant, out BigInteger mantissa)
            && int.TryParse(fields[4], Signed, invariant, out int exponent) && exponent is >= ExactSum.UnitExponent and <= LargestExponent
            ? new(new(shiftIndex, start, count), mantissa << (exponent - ExactSum.UnitExponent))
            : null;
    }

    private static string LineDigest(string fields, string headerDigest) => Digest.Of($"{headerDigest} {fields}");
}
