namespace LatticeQmc.Benchmarks;

/// <summary>A model, a limit, and the known chance of passing it.</summary>
internal sealed record KnownEvent(
    string Name,
    ModelInputs Inputs,
    Func<double[], double> Function,
    Threshold Threshold,
    double Chance)
{
    /// <summary>The event that a function of standard normal variables is negative.</summary>
    public static KnownEvent Negative(string name, int dimension, double chance, Func<double[], double> function) =>
        new(name, Simulators.InputsOf(Enumerable.Repeat("Normal(0, 1)", dimension)), function, new(null, 0), chance);

    public Problem Problem => new(Name, Inputs, Function, Chance);
}
