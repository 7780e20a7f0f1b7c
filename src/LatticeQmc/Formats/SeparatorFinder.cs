using System.Globalization;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>
/// Finds what parts a table's columns. The hard case is a comma, which may be a decimal mark instead.
/// </summary>
internal static partial class SeparatorFinder
{
    /// <summary>A semicolon, a comma, or a space for any white space.</summary>
    public static char Find(Source source, TextLines lines, bool wholeNumbers, Execution execution)
    {
        string[] bare = [.. execution.Stoppable(lines.Data).Select(line => Quoted().Replace(line.Text, "q").TrimEnd())];
        if (bare.Any(text => text.Contains(';', StringComparison.Ordinal)))
        {
            return ';';
        }

        string[] withComma = [.. bare.Where(text => text.Contains(',', StringComparison.Ordinal))];
        if (withComma.Length == 0 || execution.Stoppable(withComma).All(text => SpacedColumns().IsMatch(text)))
        {
            return ' ';
        }

        bool mayBeDecimals = !wholeNumbers && execution.Stoppable(withComma).All(text => DecimalComma().IsMatch(text));
        if (!mayBeDecimals || TwoNames().IsMatch(lines.Header ?? ""))
        {
            return ',';
        }

        // Each line could be one number with a decimal comma. That is certain unless the first parts count the lines.
        int counting = withComma
            .Select(text => int.TryParse(text.Split(',')[0], CultureInfo.InvariantCulture, out int index) ? index : 0)
            .Where(index => index >= 1 && index <= bare.Length).Distinct().Count();
        if (2 * counting <= bare.Length)
        {
            return ' ';
        }

        DataLine first = lines.Data[Array.IndexOf(bare, withComma[0])];
        string quoted = NumberText.Quote(first.Text);
        throw source.Fault(
            first.Number,
            $"is ambiguous: {quoted} may be an index and a value, or one number with a decimal comma.",
            $"For two columns add the header line 'j,value'; for one, write decimal points.");
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[^\s,]+(,0+)?\s+[^\s,]+,[^\s,]+$", RegexOptions.NonBacktracking)]
    private static partial Regex SpacedColumns();

    [GeneratedRegex(@"^\W?[0-9]+,[0-9]+([eE]\W?[0-9]+)?$", RegexOptions.NonBacktracking)]
    private static partial Regex DecimalComma();

    [GeneratedRegex(
        """^("[^"]*"|[^",]*),("[^"]*"|[^\s",][^",]*)$|^[^\s",]{1,5}, [^\s",]+$""",
        RegexOptions.NonBacktracking)]
    private static partial Regex TwoNames();
}
