namespace LatticeQmc;

/// <summary>A run as it is kept: 8 bytes a value. Its inputs are made again from the positions.</summary>
internal sealed class RunData
{
    private Study? _study;

    /// <param name="values">A column for each output, with NaN where the point failed.</param>
    /// <param name="positions">Rising, or null when they are 0, 1, 2 and so on.</param>
    public RunData(RunHeader header, double[][] values, long[]? positions = null)
    {
        (Header, Values) = (header, values);
        Positions = positions is [.., long last] && last != positions.Length - 1 ? positions : null;
    }

    public RunData(RunHeader header, Study study)
        : this(header, [.. Enumerable.Range(0, header.Outputs.Count).Select(study.Values)]) => _study = study;

    public RunHeader Header { get; }

    public double[][] Values { get; }

    /// <summary>Null unless an unfinished run has holes.</summary>
    public long[]? Positions { get; }

    /// <summary>What went wrong, by position.</summary>
    public IReadOnlyDictionary<long, string> Errors { get; init; } = new Dictionary<long, string>();

    public ModelInputs Inputs => Header.Inputs;

    public int Count => Values[0].Length;

    /// <summary>One for the run's life, because it keeps the fits that the questions share.</summary>
    public Study Study => _study ??= Study.OfRun(Header.Method, Header.Seed, Inputs, Header.Outputs, Values, Positions);

    public long PositionOf(int row) => Positions?[row] ?? row;

    public bool HasFailed(int row) => double.IsNaN(Values[0][row]);

    public double[] InputsAt(int row)
    {
        var inputs = new double[Inputs.Count];
        Study.FillInputs(row, inputs);
        return inputs;
    }

    /// <summary>The same points with other outputs.</summary>
    public RunData With(IReadOnlyList<string?> outputs, double[][] values) =>
        outputs.SequenceEqual(Header.Outputs) ? this : new(Header with { Outputs = outputs }, values, Positions);
}
