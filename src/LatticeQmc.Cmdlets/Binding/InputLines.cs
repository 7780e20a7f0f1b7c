namespace LatticeQmc.Cmdlets;

/// <summary>
/// A file of inputs with no header. It has a name and a distribution on each line, or SALib's layout: a name, two
/// numbers, and perhaps a group and one of SALib's kinds, which says what the numbers are.
/// </summary>
internal static class InputLines
{
    private static readonly string[] Headers = ["Name", "Distribution", "Group"];

    /// <summary>True for SALib's layout under a comment that names its columns.</summary>
    public static bool IsSalibs(TextTable table) =>
        table is { HasCommentedHeader: true, Columns: [_, string low, string high, .. var rest] }
        && (ArgumentNames.Of(low), ArgumentNames.Of(high)) is ("low", "high")
        && rest.Zip(["group", "dist"])
            .All(pair => pair.First.StartsWith(pair.Second, StringComparison.OrdinalIgnoreCase));

    /// <summary>The same inputs under a header.</summary>
    public static TextTable WithHeader(TextTable table, Execution execution)
    {
        table = table.WithPlainNumbers([.. Enumerable.Range(1, table.Rows[0].Cells.Length - 1)], execution);
        return table with
        {
            Columns = Headers,
            Rows = [.. table.Rows.Select(row => row with { Cells = Cells(table, row) })],
        };
    }

    private static string[] Cells(TextTable table, TableRow row)
    {
        Source source = table.Source;

        // People line up columns with several tabs.
        string[] cells = [.. row.Cells[..row.Width].Where(cell => cell.Length > 0 || table.Separator != '\t')];
        if (cells is [string only, string text] && TableHeading.IsValue(text) && !DecimalMark.MayBeNumber(text))
        {
            return [only, text, ""];
        }

        if (cells is not [string name, string first, string second, .. { Length: <= 2 } rest]
            || !NumberText.TryParse(first, out _)
            || !NumberText.TryParse(second, out _))
        {
            throw source.Fault(
                row.Line,
                $"is {NumberText.Quote(string.Join(' ', cells))}, and no header says what that means.",
                $"Add a header such as Name,Distribution or Name,Low,High; or write SALib's: name lower upper group.");
        }

        if (rest is [string third] && !table.HasCommentedHeader && DecimalMark.MayBeNumber(third))
        {
            throw source.Fault(
                row.Line,
                $"is ambiguous: {NumberText.Quote(third)} may be a third point, or the name of a group.",
                $"Add a header such as Name,Low,Most likely,High or Name,Low,High,Group.");
        }

        if (rest is [string kind] && kind.Length > 2 && DistributionKinds.Named(kind) is not null)
        {
            throw source.Fault(
                row.Line,
                $"is ambiguous: {NumberText.Quote(kind)} looks like a kind, and stands where SALib has the group.",
                $"Put a group, or NA, before it.");
        }

        string distribution = Text(source, row, rest is [_, string given] ? given : "unif", first, second);
        return [name, distribution, rest.FirstOrDefault("")];
    }

    private static string Text(Source source, TableRow row, string kind, string first, string second) =>
        kind.ToUpperInvariant() switch
        {
            "UNIF" or "UNIFORM" or "NA" => $"Uniform({first}, {second})",
            "LOGUNIF" => $"LogUniform({first}, {second})",
            "NORM" => $"Normal({first}, {second})",
            "LOGNORM" => $"LogNormal({first}, {second})",

            // The upper end, and where the peak is as a share of it.
            "TRIANG" => $"Triangular(0, {first} * {second}, {first})",
            _ => throw source.Fault(
                row.Line,
                $"has the kind {NumberText.Quote(kind)}, which is not one of SALib's that take two numbers.",
                $"Use unif, logunif, norm, lognorm or triang; or a header, and a Distribution column."),
        };
}
