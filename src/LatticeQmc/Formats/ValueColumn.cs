namespace LatticeQmc;

/// <summary>The values of a table of one column, or of an index and a value. The index is checked and then dropped.</summary>
/// <param name="Cells">Each line with its text cut down to the value.</param>
/// <param name="IsIndexed">True for a table of two columns.</param>
/// <param name="Separator">What stands between the columns; a space stands for any white space.</param>
internal sealed record ValueColumn(IReadOnlyList<DataLine> Cells, bool IsIndexed, char Separator)
{
    // Room for the empty columns and notes that a spreadsheet saves around a table.
    private const int MaximumFields = 64;

    /// <summary>Whole numbers have no decimal comma, and no term at index 0 that could be taken for the first.</summary>
    public static ValueColumn Of(Source source, TextLines lines, bool wholeNumbers, Execution execution)
    {
        char separator = SeparatorFinder.Find(source, lines, wholeNumbers, execution);
        bool[] holdsData = DataColumns(lines, separator, execution);
        var cells = new List<DataLine>(lines.Data.Count);
        (int width, int firstIndex, bool lacksValues) = (0, 1, true);
        foreach (DataLine line in execution.Stoppable(lines.Data))
        {
            string[] all = Fields(line.Text, separator);
            string[] fields = [.. all.Where((_, column) => holdsData[column])];
            fields = fields[..(Array.FindLastIndex(fields, field => field.Length > 0) + 1)];
            if (cells.Count == 0)
            {
                width = fields.Length;
                firstIndex = wholeNumbers && fields is [string index, _] && IsNumber(index, 0) ? 0 : 1;
            }

            CheckWidth(source, line, fields.Length, width, lines.Data[0]);
            if (width == 2)
            {
                CheckIndex(source, line, fields[0], firstIndex + cells.Count);
            }

            lacksValues &= width == 1 && (all.Length > 1 || line.Text.EndsWith('\t')) && IsNumber(fields[0], cells.Count + 1);
            cells.Add(line with { Text = fields[^1] });
        }

        if (lacksValues)
        {
            throw source.Fault(cells[0].Number, $"has an index but no value, like every line after it.", $"Fill in the values. If 1, 2, 3 and so on are the values, keep only their column.");
        }

        if (width == 1 && lines.LostValue is DataLine lost)
        {
            throw source.Fault(lost.Number, $"has {NumberText.Quote(lost.Text)} where a value may belong, and skipping it would move every later one up.", $"Write the number alone, remove the line, or put # before it.");
        }

        return new(cells, width == 2, separator);
    }

    /// <summary>What is valid, but is also what a spreadsheet saves when values are missing. An index would show that.</summary>
    public void WarnOfLostValues(Source source, Execution execution)
    {
        if (IsIndexed)
        {
            return;
        }

        if (Cells.Count > 3 && execution.Stoppable(Cells).Select((cell, at) => IsNumber(cell.Text, at + 1)).All(counts => counts))
        {
            execution.Warn($"{source.Name} holds only the numbers 1 to {Cells.Count}. It may be an index that has lost its column of values.");
        }

        // Some writers put a blank row after every line.
        int spacing = Cells.Count > 2 ? Cells.Skip(1).Min(cell => cell.BlankRowsAbove) : 0;
        if (Cells.Skip(1).FirstOrDefault(cell => cell.BlankRowsAbove > spacing) is { Number: > 0 } afterGap)
        {
            execution.Warn($"{source.Name} has a blank row above line {afterGap.Number}, which is skipped. If a value is missing there, every later one has moved up: fill it in. Otherwise remove the row, or put # in it.");
        }
    }

    /// <summary>Columns that are empty, or that hold only words under a header, are passed over. After a space a word may be a unit.</summary>
    private static bool[] DataColumns(TextLines lines, char separator, Execution execution)
    {
        bool allowsNotes = separator != ' ' && lines.Header is not null;
        var holdsData = new bool[MaximumFields + 1];
        foreach (DataLine line in execution.Stoppable(lines.Data))
        {
            string[] fields = Fields(line.Text, separator);
            for (int column = 0; column < fields.Length; column++)
            {
                holdsData[column] |= fields[column] is [char first, ..] && !(allowsNotes && char.IsLetter(first));
            }
        }

        return holdsData;
    }

    /// <summary>The last field that there is room for holds the rest of the line.</summary>
    private static string[] Fields(string text, char separator)
    {
        List<string> fields = [];
        bool quoted = false;
        for (int start = 0, at = 0; at <= text.Length; at++)
        {
            quoted ^= at < text.Length && text[at] == '"';
            if (at == text.Length || (!quoted && fields.Count < MaximumFields && (separator == ' ' ? char.IsWhiteSpace(text[at]) : text[at] == separator)))
            {
                ReadOnlySpan<char> field = text.AsSpan(start..at).Trim();
                field = field is ['"', .. var inside, '"'] ? inside.Trim() : field;
                if (!field.IsEmpty || separator != ' ')
                {
                    fields.Add(field.ToString());
                }

                start = at + 1;
            }
        }

        return [.. fields];
    }

    private static void CheckWidth(Source source, DataLine line, int count, int width, DataLine first)
    {
        if (count is not (1 or 2))
        {
            throw source.Fault(line.Number, $"has neither one column nor two: {NumberText.Quote(line.Text)}.", $"Give one value a line, or an index and a value, and put # before any other text.");
        }

        if (count != width)
        {
            throw source.Fault(line.Number, $"has {(count == 1 ? "one column" : "two columns")}, {NumberText.Quote(line.Text)}, unlike line {first.Number}, {NumberText.Quote(first.Text)}.", $"Give every line the same columns, write numbers without thousands separators, and put # before any other text.");
        }
    }

    private static void CheckIndex(Source source, DataLine line, string index, int expected)
    {
        if (!IsNumber(index, expected))
        {
            throw source.Fault(line.Number, $"has {NumberText.Quote(index)} in its first column, where the index {expected} belongs.", $"Put the index first, as 1, 2, 3 and so on with none left out, or keep only the column of values. Put # before any other text.");
        }
    }

    private static bool IsNumber(string text, int number) =>
        (NumberText.TryParse(text, out Wide value) || NumberText.TryParse(text, out value, ',')) && value == number;
}
