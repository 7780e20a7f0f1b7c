using System.Text;
using System.Text.Unicode;

namespace LatticeQmc;

/// <summary>
/// The one place where a file's bytes become text, in whatever encoding an editor or a spreadsheet chose.
/// </summary>
internal static class TextDecoder
{
    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    public static readonly IReadOnlyList<Encoding> Marked =
        [
            Encoding.UTF32,
            new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
        ];

    public static string Decode(Source source, ReadOnlySpan<byte> content)
    {
        if (content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw source.Fault($"is a workbook or an archive.", $"Save the sheet as CSV, or unpack the archive.");
        }

        // Files that were joined carry a mark in the middle too, and DOS ended a file with Ctrl+Z.
        string text =
            EncodingOf(content).GetString(content).Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\u001A');
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw source.Fault($"is not text, or mixes two encodings.", $"Save it again as UTF-8 text.")
            : text;
    }

    /// <summary>True if letters beyond ASCII may have been read in the wrong code page.</summary>
    public static bool IsGuess(ReadOnlySpan<byte> content) => EncodingOf(content).IsSingleByte;

    private static Encoding EncodingOf(ReadOnlySpan<byte> content)
    {
        foreach (Encoding encoding in Marked)
        {
            if (content.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // Without a mark, UTF-16 shows itself by the zero byte of each digit.
        (int even, int odd) = (0, 0);
        for (int at = 0; at + 1 < content.Length; at += 2)
        {
            even += content[at] == 0 ? 1 : 0;
            odd += content[at + 1] == 0 ? 1 : 0;
        }

        if (Math.Max(even, odd) > content.Length / 4)
        {
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        // Every legacy code page agrees on digits, so a wrong guess can garble only headings, comments and names.
        return Utf8.IsValid(content) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
