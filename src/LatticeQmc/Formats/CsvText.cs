using System.Buffers;

namespace LatticeQmc;

/// <summary>A user's text in a CSV file, where it must stay text.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n ");

    /// <summary>A spreadsheet would run a text that begins like a formula, so that one gets an apostrophe.</summary>
    public static string Guarded(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;

    /// <summary>Guarded, and in quotes where it needs them.</summary>
    public static string Cell(string text) => text.AsSpan().ContainsAny(NeedQuotes)
        ? $"\"{Guarded(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : Guarded(text);
}
