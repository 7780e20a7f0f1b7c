using System.Globalization;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Compares the header of a column, as people and spreadsheets write it, with the name that is wanted.
/// </summary>
internal static class ColumnName
{
    private const int LongestSlip = 2;
    private const int LongestNameWithoutSlip = 4;

    /// <summary>The same but for case and for characters that cannot be seen, at either end.</summary>
    public static bool Matches(string column, string name) =>
        Visible(column).Equals(Visible(name), StringComparison.OrdinalIgnoreCase);

    /// <summary>The same letters, but for a slip in one place. A short name is allowed a shorter slip.</summary>
    public static bool Resembles(string column, string name)
    {
        (string given, string wanted) = (Letters(column), Letters(name));
        int start = given.AsSpan().CommonPrefixLength(wanted);
        int end = given.Skip(start).Reverse()
            .Zip(wanted.Skip(start).Reverse())
            .TakeWhile(pair => pair.First == pair.Second)
            .Count();
        int slip = Math.Max(given.Length, wanted.Length) - start - end;
        bool isPlural = given == wanted + "S";
        return isPlural || slip <= Math.Clamp(wanted.Length - LongestNameWithoutSlip, 0, LongestSlip);
    }

    /// <summary>The separator of a header line that was taken for one column, if that is what happened.</summary>
    public static char? SeparatorIn(string column, IEnumerable<string> names)
    {
        foreach (char separator in ";\t,|")
        {
            string[] parts = column.Split(separator);
            if (parts.Length > 1 && parts.Any(part => names.Any(name => Matches(part.Trim('"', ' '), name))))
            {
                return separator;
            }
        }

        return null;
    }

    /// <summary>The text without the characters at its ends that cannot be seen.</summary>
    public static ReadOnlySpan<char> Visible(ReadOnlySpan<char> text)
    {
        while (text.Length > 0 && IsInvisible(text[0]))
        {
            text = text[1..];
        }

        while (text.Length > 0 && IsInvisible(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    // Format characters include the byte-order mark and the zero-width space.
    private static bool IsInvisible(char character) =>
        char.IsWhiteSpace(character) || char.GetUnicodeCategory(character) == UnicodeCategory.Format;

    private static string Letters(string name) => string.Concat(name.Where(char.IsAsciiLetter)).ToUpperInvariant();
}
