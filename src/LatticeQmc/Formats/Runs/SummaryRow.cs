using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>Finds the row of totals or means that a spreadsheet's user put under the results.</summary>
internal static partial class SummaryRow
{
    // With fewer, the last value may be their sum by chance.
    private const int FewestTerms = 5;
    private const double Rounding = 1e-5;
    private const int LastRows = 5;

    private const string Remedy = "Remove that row, since it is no evaluation.";

    /// <param name="values">The output's values, in the table's order.</param>
    public static void Refuse(ResultTable table, ResultColumn output, double[] values)
    {
        int last = table.Count - 1;
        double[] terms = [.. values[..last].Where(value => double.IsFinite(value) && value != 0)];
        bool standsOut = terms.Length >= FewestTerms && terms.All(term => Math.Abs(term) < Math.Abs(values[last]));
        if (standsOut && Math.Abs((terms.Sum() / values[last]) - 1) < Rounding)
        {
            throw table.Fault(output, last, $"is the sum of those above it.", $"{Remedy}");
        }

        foreach (int row in Enumerable.Range(0, table.Count).TakeLast(LastRows))
        {
            if (table.Columns.FirstOrDefault(column => IsHeading(column, row)) is { } column)
            {
                throw table.Fault(column, row, $"is {NumberText.Quote(column.Word(row))}.", $"{Remedy}");
            }
        }
    }

    /// <summary>In a column whose words repeat, one such as 'average' is a label.</summary>
    private static bool IsHeading(ResultColumn column, int row)
    {
        if (column.Word(row) is not string word || !Heading().IsMatch(word))
        {
            return false;
        }

        string[] above = [.. Enumerable.Range(0, row).Select(column.Word).OfType<string>()];
        return above.Distinct().Count() == above.Length && !above.Contains(word);
    }

    [GeneratedRegex("^(grand )?(totals?|sum|mean|average):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Heading();
}
