namespace LatticeQmc;

/// <summary>
/// The values of a table of one column, or of an index and a value. The index is checked and then dropped.
/// </summary>
/// <param name="Cells">Each line with its text cut down to the value.</param>
/// <param name="FirstIndex">0 or 1 for a table of two columns, and null for one column.</param>
/// <param name="Separator">What stands between the columns; a space stands for any white space.</param>
internal sealed record ValueColumn(IReadOnlyList<DataLine> Cells, int? FirstIndex, char Separator)
{
    public bool IsIndexed => FirstIndex is not null;

    /// <param name="wholeNumbers">Whole numbers have no decimal comma.</param>
    public static ValueColumn Of(Source source, TextLines lines, bool wholeNumbers, Execution execution)
    {
        var table = new TableFields(lines, SeparatorFinder.Find(source, lines, wholeNumbers, execution), execution);
        string[][] rows = [.. execution.Stoppable(lines.Data).Select(line => table.Data(line.Text))];
        int firstIndex = rows[0] is [string index, ..] && IsNumber(index, 0) ? 0 : 1;
        bool IsOnlyIndex(int at) => rows[at] is [string only] && IsNumber(only, firstIndex + at);

        // Where the first value is missing, the first line does not show how wide the table is.
        int model = IsOnlyIndex(0) ? Math.Max(0, Array.FindIndex(rows, row => row.Length == 2)) : 0;
        bool isIndexed = rows[model].Length == 2;
        bool isTable = isIndexed && (model == 0 || IsNumber(rows[model][0], firstIndex + model));
        foreach (int at in execution.Stoppable(Enumerable.Range(0, rows.Length)))
        {
            DataLine line = lines.Data[at];
            if (isTable && IsOnlyIndex(at))
            {
                throw source.Fault(
                    line.Number,
                    $"has the index {rows[at][0]} but no value.",
                    $"Fill it in; 0 is allowed.");
            }

            CheckWidth(source, line, rows[at].Length, rows[0].Length, lines.Data[0]);
            if (isTable)
            {
                CheckIndex(source, line, rows[at][0], firstIndex + at);
            }
        }

        if (Enumerable.Range(0, rows.Length).All(at => IsOnlyIndex(at) && table.IsParted(lines.Data[at].Text)))
        {
            throw source.Fault(
                lines.Data[0].Number,
                $"has an index but no value, like every line after it.",
                $"Fill in the values. If 1, 2, 3 and so on are the values, keep only their column.");
        }

        if (!isTable && lines.LostValue is DataLine lost)
        {
            string quoted = NumberText.Quote(lost.Text);
            throw source.Fault(
                lost.Number,
                $"has {quoted} where a value may belong, and skipping it would move every later one up.",
                $"Write the number alone, remove the line, or put # before it.");
        }

        // An index from 1 would hide that the line above, taken for a header, is the row with the index 0.
        if (isTable && firstIndex == 1 && lines.Header is string header && table.Data(header) is ["0", _])
        {
            throw source.Fault(
                lines.Data[0].Number,
                $"follows {NumberText.Quote(header)}, which has the index 0 and a value that is no number.",
                $"Write the number alone, remove that line, or put # before it.");
        }

        DataLine[] cells = [.. lines.Data.Zip(rows, (line, row) => line with { Text = row[^1] })];
        return new(cells, isTable ? firstIndex : null, table.Separator);
    }

    /// <summary>
    /// What is valid, but is also what a spreadsheet saves when values are missing. An index would show that.
    /// </summary>
    public void WarnOfLostValues(Source source, Execution execution)
    {
        if (IsIndexed)
        {
            return;
        }

        int first = IsNumber(Cells[0].Text, 0) ? 0 : 1;
        IEnumerable<bool> counting = execution.Stoppable(Cells).Select((cell, at) => IsNumber(cell.Text, first + at));
        if (Cells.Count > 3 && !counting.Contains(false))
        {
            const string Doubt = "It may be an index that has lost its column of values.";
            execution.Warn($"{source.Name} holds only the numbers {first} to {first + Cells.Count - 1}. {Doubt}");
        }

        // Some writers put a blank row after every line.
        int spacing = Cells.Count > 2 ? Cells.Skip(1).Min(cell => cell.BlankRowsAbove) : 0;
        if (Cells.Skip(1).FirstOrDefault(cell => cell.BlankRowsAbove > spacing) is { Number: > 0 } afterGap)
        {
            const string Remedy = "If a value is missing there, every later one has moved up: fill it in. "
                + "Otherwise remove the row, or put # in it.";
            execution.Warn($"{source.Name} has a blank row above line {afterGap.Number}, which is skipped. {Remedy}");
        }
    }

    private static void CheckWidth(Source source, DataLine line, int count, int width, DataLine first)
    {
        if (count is not (1 or 2))
        {
            throw source.Fault(
                line.Number,
                $"has neither one column nor two: {NumberText.Quote(line.Text)}.",
                $"Give one value a line, or an index and a value, and put # before any other text.");
        }

        if (count != width)
        {
            string columns = count == 1 ? "one column" : "two columns";
            const string Remedy = "Give every line the same columns, write numbers without thousands separators, "
                + "and put # before any other text.";
            (string odd, string usual) = (NumberText.Quote(line.Text), NumberText.Quote(first.Text));
            throw source.Fault(line.Number, $"has {columns}, {odd}, unlike line {first.Number}, {usual}.", $"{Remedy}");
        }
    }

    private static void CheckIndex(Source source, DataLine line, string index, int expected)
    {
        if (!IsNumber(index, expected))
        {
            const string Remedy = "Count 1, 2, 3 and so on with none left out, in the first column or under the "
                + "header 'index'; or keep only the column of values. Put # before any other text.";
            throw source.Fault(
                line.Number,
                $"has {NumberText.Quote(index)} where the index {expected} belongs.",
                $"{Remedy}");
        }
    }

    private static bool IsNumber(string text, int number) =>
        (NumberText.TryParse(text, out Wide value) || NumberText.TryParse(text, out value, ',')) && value == number;
}
