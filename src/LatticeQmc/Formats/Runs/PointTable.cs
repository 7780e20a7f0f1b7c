namespace LatticeQmc;

/// <summary>Finds the run in a table of its points, in any order of rows, or says why it is not there.</summary>
internal sealed class PointTable
{
    // Six digits, as for the outputs. An input that is 0 but for rounding is held to a share of its column's size.
    private const double InputTolerance = 1e-5;
    private const double NearZero = 1e-6;

    private readonly ResultTable _table;
    private readonly ResultColumn _stamps;

    private PointTable(ResultTable table, ResultColumn stamps) => (_table, _stamps) = (table, stamps);

    /// <summary>Null when the table was never a run's.</summary>
    public static PointTable? In(ResultTable table)
    {
        bool HoldsStamps(ResultColumn column) =>
            column.Name.TrimEnd('_').Equals(PointColumns.RunStem, StringComparison.OrdinalIgnoreCase)
            && Enumerable.Range(0, table.Count).Any(row => RunStamp.IsCell(column.Word(row)));

        return table.Columns.FirstOrDefault(HoldsStamps) is { } stamps ? new(table, stamps) : null;
    }

    /// <summary>Why <see cref="Read"/> found no run, as the end of a sentence.</summary>
    public string Difference { get; private set; } = "";

    /// <summary>The run's own outputs that the table still has, where its stamp could be read.</summary>
    public string[]? OutputColumns { get; private set; }

    /// <param name="wanted">
    /// The outputs, or null for the run's own. A column that the user added is an output at the same points.
    /// </param>
    public RunData? Read(string[]? wanted)
    {
        ResultColumn? index = _table.Find(PointColumns.IndexStem + _stamps.Name[PointColumns.RunStem.Length..]);
        int[] rows = [.. Enumerable.Range(0, _table.Count).OrderBy(row => index?.Number(row))];
        if (index is null || RunStamp.Read(Array.ConvertAll(rows, _stamps.Word), _table.Parameter) is not { } stamp)
        {
            return Differs($"rows or columns are missing, or rows of another table are among them");
        }

        var columns = new PointColumns(stamp.Header);
        int[] kept = [.. Enumerable.Range(0, columns.Outputs.Length).Where(at => Has(columns.Outputs[at]))];
        OutputColumns = kept.Length > 0 ? Array.ConvertAll(kept, output => columns.Outputs[output]) : null;
        if (rows.Length != stamp.Count)
        {
            return Differs($"it has {rows.Length} rows, and the run had {stamp.Count}");
        }

        long[] positions = Array.ConvertAll(rows, row => (long)index.Number(row));
        if (RunStamp.HashOf(positions) != stamp.Positions)
        {
            return Differs($"its column {index.Name} has changed");
        }

        double[] Sorted(string name)
        {
            double[] values = _table.Values(_table.Require(name, "Property"));
            return Array.ConvertAll(rows, row => values[row]);
        }

        if (kept.Length == 0)
        {
            return Differs($"none of the run's outputs is among its columns");
        }

        RunHeader header = stamp.Header with { Outputs = Array.ConvertAll(kept, at => stamp.Header.Outputs[at]) };
        var run = new RunData(header, Array.ConvertAll(OutputColumns!, Sorted), positions);
        string? changed = OutputColumns!.Where((_, at) => !stamp.Checks[kept[at]].Admits(run, at)).FirstOrDefault()
            ?? ChangedInput(run, columns, rows);
        if (changed is not null)
        {
            const int Digits = ColumnCheck.FewestDigits;
            return Differs($"{NumberText.Quote(changed)} was edited, or rounded to fewer than {Digits} digits");
        }

        return wanted is null ? run : Chosen(run, wanted, Sorted);
    }

    private bool Has(string column) => _table.Find(column) is not null;

    private RunData? Differs(FormattableString difference)
    {
        Difference = FormattableString.Invariant(difference);
        return null;
    }

    private RunData Chosen(RunData run, string[] wanted, Func<string, double[]> sorted)
    {
        (string? Name, double[] Values) Output(string name)
        {
            // An output goes by its own name, also where an input has taken that name's column.
            int own = run.Header.Outputs.ToList().FindIndex(output =>
                name.Trim().Equals(output ?? PointColumns.LoneOutput, StringComparison.OrdinalIgnoreCase));
            own = own >= 0 ? own : Array.FindIndex(OutputColumns!, column => _table.Find(column) == _table.Find(name));

            // A formula makes a number even of a failed point's empty cells.
            return own >= 0
                ? (run.Header.Outputs[own], run.Values[own])
                : (name, [.. sorted(name).Select((value, row) => run.HasFailed(row) ? double.NaN : value)]);
        }

        var outputs = Array.ConvertAll(wanted, Output);
        string? unnamed = wanted.Length > 1 ? PointColumns.LoneOutput : null;
        string?[] names = Array.ConvertAll(outputs, output => output.Name ?? unnamed);
        return run.With(names, Array.ConvertAll(outputs, output => output.Values));
    }

    private string? ChangedInput(RunData run, PointColumns columns, int[] rows)
    {
        var cells = new InputCells(_table, run.Inputs);
        ResultColumn?[] found = Array.ConvertAll(columns.Inputs, _table.Find);
        double[] sizes = Array.ConvertAll(run.InputsAt(0), Math.Abs);
        for (int row = 0; row < rows.Length; row++)
        {
            double[] inputs = run.InputsAt(row);
            for (int input = 0; input < inputs.Length; input++)
            {
                double room = InputTolerance * Math.Max(Math.Abs(inputs[input]), NearZero * sizes[input]);
                if (found[input] is { } column
                    && !(Math.Abs(cells.Read(input, column, rows[row]) - inputs[input]) <= room))
                {
                    return column.Name;
                }
            }
        }

        return null;
    }
}
