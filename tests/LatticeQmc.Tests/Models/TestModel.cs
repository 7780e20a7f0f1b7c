namespace LatticeQmc.Tests;

/// <summary>Runs a model in place, and keeps what it was asked.</summary>
internal sealed class TestModel(ModelInputs inputs, params Func<double[], double>[] outputs) : IModelRunner
{
    public TestModel(int dimension, params Func<double[], double>[] outputs)
        : this(ModelInputs.UnitCube(dimension), outputs)
    {
    }

    public IReadOnlyList<string> Outputs =>
        outputs.Length == 1 ? [null] : [.. outputs.Select((_, output) => $"y{output + 1}")];

    public List<(string Key, int Count)> Phases { get; } = [];

    public List<string> Warnings { get; } = [];

    public long Calls => Phases.Sum(phase => (long)phase.Count);

    public Execution Execution => new() { Threads = Threads, OnWarning = Warnings.Add };

    public int Threads { get; init; } = 1;

    public static IndependentInputs Variables(params string[] laws) =>
        IndependentInputs.Named([.. laws.Select((law, j) => ($"v{j + 1}", new DistributionText("v", law).Parse()))]);

    public LatticeEstimate[] Integrate(ModelRequest request) => BlackBox.Run(inputs, request, this, Execution);

    public LatticeEstimate Integrate(long seed, double tolerance) =>
        Integrate(new(seed) { RelativeTolerance = tolerance }).Single();

    public LatticeSensitivity[] Indices(ModelRequest request) => Sensitivity.Run(inputs, request, this, Execution);

    public double[] Evaluate(PointPhase phase)
    {
        Phases.Add((phase.Key, phase.Count));
        double[] unit = new double[inputs.Dimension], point = new double[inputs.Count];
        double[] values = new double[phase.Count * outputs.Length];
        for (int index = 0; index < phase.Count; index++)
        {
            phase.Fill(index, unit);
            inputs.Map(unit, point);
            double weight = inputs.HasWeight ? inputs.Weight(point) : 1;
            for (int output = 0; output < outputs.Length; output++)
            {
                values[(index * outputs.Length) + output] = weight * outputs[output](point);
            }
        }

        return values;
    }
}
