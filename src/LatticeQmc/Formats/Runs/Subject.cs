namespace LatticeQmc;

/// <summary>What a question is asked of, and the facts of its run that the answers repeat.</summary>
/// <param name="Run">Null for a plain table.</param>
internal sealed record Subject(Study Study, RunHeader? Run)
{
    /// <summary>The volume of the box that a table's points were exported for, if they say so.</summary>
    private double? MarkedVolume { get; init; }

    /// <param name="inputs">If given, they may differ from the run's in their groups alone.</param>
    public static Subject Of(RunData run, ModelInputs? inputs)
    {
        if (inputs is not null && inputs.Describe() != run.Inputs.Describe())
        {
            throw new LatticeInputException(
                "Variable",
                $"these inputs are not the ones that the run was made with.",
                $"Leave them out, since a run knows its own. For other inputs, make another run.");
        }

        bool isRegrouped = inputs is not null && inputs.ToJson() != run.Inputs.ToJson();
        RunData asked = isRegrouped ? new(run.Header with { Inputs = inputs! }, run.Values, run.Positions) : run;
        return new(asked.Study, asked.Header);
    }

    /// <summary>The run whose points the table holds, or else the table as a plain sample.</summary>
    /// <param name="outputs">The columns of values, or null for the run's outputs or a column named Value.</param>
    /// <param name="inputs">What the user says the inputs were.</param>
    public static Subject Of(ResultTable table, string[]? outputs, ModelInputs? inputs, Execution execution)
    {
        PointTable? points = PointTable.In(table);
        if (points?.Read(outputs) is RunData run)
        {
            return Of(run, inputs);
        }

        if (points is not null)
        {
            const string Consequence = "It is taken as a plain sample, and the answers are about its rows alone.";
            execution.Warn($"The table is no longer the run that it came from: {points.Difference}. {Consequence}");
        }

        InputsMark? mark = MarkOf(table, inputs);
        string[]? ownOutputs = points?.OutputColumns is [PointColumns.LoneOutput] ? null : points?.OutputColumns;
        string[]? named = outputs ?? ownOutputs;
        ResultColumn[] columns = named?.Select(name => table.Require(name, "Property")).ToArray() ?? [Lone(table)];
        double[][] values = Array.ConvertAll(columns, column => Values(table, column));
        (int[] rows, int[]? shifts) = ShiftColumns.Of(table, values, execution);
        InputCells? cells = inputs is null ? null : new(table, inputs);
        Study study = Study.OfTable(
            named ?? OutputNames.Lone,
            Array.ConvertAll(values, column => Array.ConvertAll(rows, row => column[row])),
            inputs,
            cells is { AreInTable: true } ? cells.ByInput(rows) : null,
            shifts);
        return new(study, Run: null) { MarkedVolume = mark?.Factor };
    }

    /// <summary>Refuses to give a mean where the table's points were made for an integral.</summary>
    public void CheckVolume()
    {
        const double Rounding = 1e-5;
        if (MarkedVolume is double volume && Math.Abs(((Study.Inputs?.Volume ?? 1) / volume) - 1) > Rounding)
        {
            throw new LatticeInputException(
                "LowerLimit",
                $"the table's {InputsMark.Column} says that its points were made for a volume of {volume}.",
                $"Give the inputs that they were made with, or their -Rule.");
        }
    }

    private static InputsMark? MarkOf(ResultTable table, ModelInputs? inputs)
    {
        InputsMark? mark = table.Find(InputsMark.Column) is { } column ? InputsMark.Read(column.Text(0)) : null;
        return mark?.Kind != InputKind.Infinite && inputs?.HasWeight != true ? mark : throw new LatticeInputException(
            table.Parameter,
            $"the table's points have an infinite limit, so they are no sample of a distribution.",
            $"For their integral, give them to Measure-LatticeIntegral with their -Rule.");
    }

    private static ResultColumn Lone(ResultTable table) =>
        table.Find(PointColumns.LoneOutput) ?? (table.Columns is [var only] ? only : throw table.Lacks(
            "Property",
            $"does not say which columns are outputs",
            $"Name them with -Property."));

    private static double[] Values(ResultTable table, ResultColumn column)
    {
        double[] values = table.Values(column);
        SummaryRow.Refuse(table, column, values);
        return values.Any(double.IsFinite) ? values : throw new LatticeInputException(
            "Property",
            $"the column {NumberText.Quote(column.Name)} holds no number.",
            $"Name a column of the model's values.");
    }
}
