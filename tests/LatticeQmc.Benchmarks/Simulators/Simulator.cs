namespace LatticeQmc.Benchmarks;

/// <summary>A model with its inputs and its reference figures.</summary>
internal sealed record Simulator(
    string Name,
    ModelInputs Inputs,
    Func<double[], double> Function,
    ReferenceFigures Reference)
{
    /// <summary>Runs the model in place, on the calling thread.</summary>
    public Problem Problem => new(Name, Inputs, Function, Reference.Mean);
}
