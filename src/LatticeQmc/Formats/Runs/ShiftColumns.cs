namespace LatticeQmc;

/// <summary>
/// The ShiftIndex and Index of results that came back from a scheduler. Whole shifts are independent copies of one
/// rule, which gives tighter intervals than rows that are taken one by one.
/// </summary>
/// <param name="Rows">The table's rows, by shift and then by index.</param>
/// <param name="Shifts">For each of those its shift, counted from 0, or null when the shifts cannot be used.</param>
internal sealed record ShiftColumns(int[] Rows, int[]? Shifts)
{
    private const string Consequence = "The rows are taken as a plain sample, which widens the intervals.";

    public static ShiftColumns Of(ResultTable table, double[][] byOutput, Execution execution)
    {
        int[] rows = [.. Enumerable.Range(0, table.Count)];
        if (table.Find("ShiftIndex") is not { } shift || table.Find("Index") is not { } index)
        {
            return new(rows, Shifts: null);
        }

        rows = [.. rows.OrderBy(row => Whole(table, shift, row)).ThenBy(row => Whole(table, index, row))];
        int[][] shifts = [.. rows.GroupBy(shift.Number).Select(group => group.ToArray())];
        foreach (int[] members in shifts)
        {
            CheckNoRepeat(table, index, members);
        }

        if (shifts.Length == 1)
        {
            return new(rows, Shifts: null);
        }

        int indexCount = rows.Select(index.Number).Distinct().Count();
        long missing = ((long)indexCount * shifts.Length) - rows.Length;
        if (missing > 0)
        {
            execution.Warn($"{missing} points are missing from the table's {shifts.Length} shifts. {Consequence}");
            return new(rows, Shifts: null);
        }

        if (table.Find("Seed") is { } seed && rows.Select(seed.Text).Distinct().Skip(1).Any())
        {
            execution.Warn($"The table's rows have more than one Seed, so its shifts are not whole. {Consequence}");
            return new(rows, Shifts: null);
        }

        if (byOutput.Any(values => values.Distinct().Skip(1).Any()))
        {
            CheckNoCopies(table, shift, shifts, byOutput);
        }

        return new(rows, [.. rows.Select((_, at) => at / indexCount)]);
    }

    private static double Whole(ResultTable table, ResultColumn column, int row) =>
        double.IsInteger(column.Number(row)) ? column.Number(row) : throw table.Fault(
            column,
            row,
            $"is {NumberText.Quote(column.Text(row))}.",
            $"Keep it the whole number that the point had.");

    private static void CheckNoRepeat(ResultTable table, ResultColumn index, int[] members)
    {
        foreach ((int earlier, int row) in members.Zip(members.Skip(1)))
        {
            if (index.Number(earlier) == index.Number(row))
            {
                throw table.Fault(
                    index,
                    row,
                    $"is {index.Text(row)}, as in an earlier row of the same ShiftIndex.",
                    $"Give each point once.");
            }
        }
    }

    /// <summary>Copies of one shift would agree exactly, and so give an interval of no width.</summary>
    private static void CheckNoCopies(ResultTable table, ResultColumn shift, int[][] shifts, double[][] byOutput)
    {
        var copies = new CopiedShifts();
        for (int number = 0; number < shifts.Length; number++)
        {
            for (int at = 0; at < shifts[number].Length; at++)
            {
                copies.Add(number, at, Array.ConvertAll(byOutput, values => values[shifts[number][at]]));
            }
        }

        if (copies.Find(shifts[0].Length) is [.., int copy])
        {
            throw table.Fault(
                shift,
                shifts[copy][0],
                $"is that of a shift whose values are a copy of another's.",
                $"Evaluate each shift at its own points: export all with one -Seed, and keep their ShiftIndex.");
        }
    }
}
