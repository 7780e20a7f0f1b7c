namespace LatticeQmc.Benchmarks;

/// <summary>A model with a known integral, which is run in place on the calling thread.</summary>
internal sealed record Problem(
    string Name,
    ModelInputs Inputs,
    Func<double[], double> Function,
    double Integral) : IModelRunner
{
    public Problem(string name, int dimension, Func<double[], double> function, double integral)
        : this(name, ModelInputs.UnitCube(dimension), function, integral)
    {
    }

    public IReadOnlyList<string?> Outputs => [null];

    public double[] Evaluate(PointPhase phase)
    {
        double[] unit = new double[Inputs.Dimension], point = new double[Inputs.Count];
        double[] values = new double[phase.Count];
        for (int index = 0; index < values.Length; index++)
        {
            phase.Fill(index, unit);
            Inputs.Map(unit, point);
            values[index] = Function(point);
        }

        return values;
    }
}
