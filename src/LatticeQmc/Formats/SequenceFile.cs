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

        char mark = DecimalMark(source, column, execution);
        Wide[] values = [.. execution.Stoppable(column.Cells).Select(cell => Value(source, cell, mark))];
        column.WarnOfLostValues(source, execution);
        return values;
    }

    private static char DecimalMark(Source source, ValueColumn column, Execution execution)
    {
        DataLine[] withPoint = NumbersWith('.', column, execution), withComma = NumbersWith(',', column, execution);
        if (withPoint.Length > 0 && withComma.Length > 0)
        {
            throw source.Fault(
                withComma[0].Number,
                $"has a comma in {NumberText.Quote(withComma[0].Text)}, but line {withPoint[0].Number} has a point in {NumberText.Quote(withPoint[0].Text)}.",
                $"Use one decimal mark, and no thousands separators.");
        }

        // Semicolons come from the regions that write a decimal comma and group with points.
        (char mark, DataLine[] marked) = withComma.Length > 0 ? (',', withComma) : ('.', withPoint);
        char usual = column.Separator == ';' ? ',' : '.';
        if (mark != usual && marked.Length > 0 && marked.All(cell => NumberText.MayGroupThousands(cell.Text, mark)))
        {
            throw source.Fault(
                marked[0].Number,
                $"is ambiguous: the '{mark}' in {NumberText.Quote(marked[0].Text)} may be a decimal mark or a thousands separator.",
                $"Write decimals with '{usual}', and no thousands separators.");
        }

        return mark;
    }

    private static DataLine[] NumbersWith(char mark, ValueColumn column, Execution execution) =>
        [.. execution.Stoppable(column.Cells).Where(cell => cell.Text.Contains(mark, StringComparison.Ordinal) && NumberText.TryParse(cell.Text, out _, mark))];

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
