namespace LatticeQmc;

/// <summary>
/// Evaluations that have been paid for: a value of each output at each row, NaN where the model failed. Questions read
/// it and never call the model. What is fitted for one question is kept for the next.
/// </summary>
internal sealed class Study
{
    // Fitting takes time for each output, and reads every coordinate of every point.
    public const int MostFittedDimension = 2048;
    private const int MostControlledOutputs = 32;

    private readonly Func<Execution, PointSource>? _makePoints;
    private PointSource? _points;
    private Reading[]? _readings;

    private Study(
        IReadOnlyList<string?> outputs,
        double[][] byOutput,
        ModelInputs? inputs,
        Func<Execution, PointSource>? makePoints,
        Layout layout,
        Study? earlier = null)
    {
        (Outputs, Inputs, _makePoints, Layout, _readings) = (outputs, inputs, makePoints, layout, earlier?._readings);
        Count = byOutput[0].Length;
        Responses =
            [.. byOutput.Select((values, at) => new Response(this, outputs[at], values, earlier?.Responses[at]))];
    }

    public IReadOnlyList<string?> Outputs { get; }

    /// <summary>Null for a table that does not say what its inputs are.</summary>
    public ModelInputs? Inputs { get; }

    /// <summary>Null for a table.</summary>
    public RunMethod? Method { get; private init; }

    /// <summary>Null for a table.</summary>
    public long? Seed { get; private init; }

    public int Count { get; }

    /// <summary>The independent shifts that the rows belong to: 1 unless a table says otherwise.</summary>
    public int ShiftCount { get; private init; } = 1;

    public Layout Layout { get; }

    public IReadOnlyList<Response> Responses { get; }

    public bool CanFit => _makePoints is not null && Inputs!.Dimension <= MostFittedDimension;

    /// <summary>
    /// Whether a surrogate corrects means. A table's rows may not follow the distributions that are named for them,
    /// so there the values speak alone.
    /// </summary>
    public bool IsControlled => Method == RunMethod.Network && CanFit && Outputs.Count <= MostControlledOutputs;

    /// <param name="positions">Rising. Null when the rows are the first positions, with none missing.</param>
    /// <param name="earlier">The same run with fewer rows, whose fits are taken up.</param>
    public static Study OfRun(
        RunMethod method,
        long seed,
        ModelInputs inputs,
        IReadOnlyList<string?> outputs,
        double[][] byOutput,
        long[]? positions = null,
        Study? earlier = null)
    {
        int count = byOutput[0].Length;
        int unbroken = positions?.TakeWhile((position, row) => position == row).Count() ?? count;
        Layout layout = unbroken < LatticeLayout.FewestRows
            ? new IndependentLayout(count)
            : new LatticeLayout(unbroken);
        return new(outputs, byOutput, inputs, MakePoints, layout, earlier) { Method = method, Seed = seed };

        PointSource MakePoints(Execution execution)
        {
            long end = unbroken == count ? count : positions![^1] + 1;
            PointSource points = RunLattice.Points(inputs.Dimension, end, seed, execution);
            return unbroken == count ? points : (row, unit) => points((int)positions![row], unit);
        }
    }

    /// <param name="byInput">The column of each input, the fixed ones too. Only sensitivity needs them.</param>
    /// <param name="shiftIndex">For a rule's points: the shift of each row.</param>
    public static Study OfTable(
        IReadOnlyList<string?> outputs,
        double[][] byOutput,
        ModelInputs? inputs = null,
        double[][]? byInput = null,
        int[]? shiftIndex = null)
    {
        int count = byOutput[0].Length;
        int[] shifts = [.. (shiftIndex ?? []).Distinct().Order()];
        int[]? groups = shifts.Length > 1
            ? Array.ConvertAll(shiftIndex!, own => Array.BinarySearch(shifts, own))
            : null;
        Func<Execution, PointSource>? makePoints = null;
        if (inputs is not null && byInput is not null)
        {
            var table = TablePoints.Of(inputs, byInput, byOutput);
            byOutput = Array.ConvertAll(byOutput, column => table.Reordered(column));
            groups = table.Reordered(groups);
            makePoints = table.Checked;
        }

        return new(outputs, byOutput, inputs, makePoints, new IndependentLayout(count, groups))
        {
            ShiftCount = Math.Max(shifts.Length, 1),
        };
    }

    public double[] Values(int output) => Responses[output].Values;

    /// <summary>What the model got at a row.</summary>
    public void FillInputs(int row, Span<double> values)
    {
        var unit = new double[Inputs!.Dimension];
        Points(Execution.Default)(row, unit);
        Inputs.Map(unit, values);
    }

    public PointSource Points(Execution execution) => _points ??= _makePoints!(execution);

    public Reading[] Readings() => _readings ??= Reading.AllFor(Inputs!);
}
