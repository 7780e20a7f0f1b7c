namespace LatticeQmc.Tests;

/// <summary>Short ways to a run.</summary>
internal static class Runs
{
    public static RunResult Of(
        ModelInputs inputs,
        Func<double[], double> model,
        ModelRequest request,
        RunMethod method = RunMethod.Network,
        Execution execution = null) =>
        ModelRun.Run(inputs, request, method, new TestModel(inputs, model), execution ?? Execution.Default);

    public static Study Of(
        ModelInputs inputs,
        Func<double[], double> model,
        int budget,
        int seed = 1,
        RunMethod method = RunMethod.Network) =>
        Of(inputs, model, new ModelRequest(seed) { MaximumEvaluation = budget }, method).Study;

    public static LatticeEstimate Mean(this Study study) => Means.Of(study, Execution.Default)[0];

    public static bool Holds(this LatticeEstimate estimate, double truth) =>
        estimate.ConfidenceLow <= truth && truth <= estimate.ConfidenceHigh;

    public static Execution Heard(List<string> warnings) => new() { OnWarning = warnings.Add };
}
