namespace LatticeQmc;

/// <summary>
/// Bounds or weights in a text file of one column, or of index and value, as people and spreadsheets save them.
/// </summary>
internal static class SequenceFile
{
    public static Sequence Read(string parameter, string path, Execution execution)
    {
        var source = new Source(parameter, path);
        return Sequence.FromValues(parameter, Parse(source, source.ReadBytes(), execution));
    }

    public static Wide[] Parse(Source source, byte[] content, Execution execution)
    {
        var lines = TextLines.Parse(source, TextDecoder.Decode(source, content), execution);
        var column = ValueColumn.Of(source, lines, wholeNumbers: false, execution);

        // Variables are often counted from 0, but the order 0 is a term of its own, which these sequences leave out.
        if (column.FirstIndex == 0 && source.Parameter.StartsWith("Order", StringComparison.Ordinal))
        {
            throw source.Fault(
                column.Cells[0].Number,
                $"is ambiguous: its index 0 may stand for the order 0, or count the order 1 from 0.",
                $"Start with the term for the order 1, and give it the index 1.");
        }

        char mark = DecimalMark.Of(source, column.Cells, column.Separator, execution);
        Wide[] values = [.. execution.Stoppable(column.Cells).Select(cell => Value(source, cell, mark))];
        column.WarnOfLostValues(source, execution);
        return values;
    }

    private static Wide Value(Source source, DataLine cell, char mark)
    {
        if (!NumberText.TryParse(cell.Text, out Wide value, mark))
        {
            throw source.Fault(
                cell.Number,
                $"has {NumberText.Quote(cell.Text)}, which is not a finite number.",
                $"Write it like 0.25 or 1E-03, without units or thousands separators. Put # before any other text.");
        }

        return value < Wide.Zero
            ? throw source.Fault(
                cell.Number,
                $"has the negative value {NumberText.Quote(cell.Text)}.",
                $"Bounds and weights are never negative: give its size.")
            : value;
    }
}
