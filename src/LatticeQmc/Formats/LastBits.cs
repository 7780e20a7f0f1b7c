using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>
/// Rounds away the bits in which one platform's exponential or sine differs from another's. Checkpoints store digests
/// of the results, so they must stay as they are.
/// </summary>
internal static partial class LastBits
{
    // Of the 52 after the point. Two neighbouring doubles then round apart once in a million.
    private const int Dropped = 20;

    /// <summary>Where the last bits of this process come from.</summary>
    public static string Platform => $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}";

    public static double Drop(double value)
    {
        long rounded = (BitConverter.DoubleToInt64Bits(value) + (1L << (Dropped - 1))) >> Dropped << Dropped;
        return double.IsFinite(value) ? BitConverter.Int64BitsToDouble(rounded) : value;
    }

    /// <summary>A text with each decimal fraction in it rounded.</summary>
    public static string Drop(string text) => Fraction().Replace(text, number =>
        Drop(double.Parse(number.ValueSpan, CultureInfo.InvariantCulture)).ToString("R", CultureInfo.InvariantCulture));

    public static string HashWithout(IEnumerable<double> values)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (double[] block in values.Select(Drop).Chunk(1024))
        {
            hash.AppendData(MemoryMarshal.AsBytes(block.AsSpan()));
        }

        return Convert.ToHexString(hash.GetCurrentHash());
    }

    [GeneratedRegex(@"[0-9]+(\.[0-9]+(E[+-][0-9]+)?|E[+-][0-9]+)")]
    private static partial Regex Fraction();
}
