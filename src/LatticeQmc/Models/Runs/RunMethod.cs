namespace LatticeQmc;

/// <summary>How a run samples a model and answers from it. A name keeps its points and its results for good.</summary>
public enum RunMethod
{
    /// <summary>One shifted lattice, whose values alone give the means, percentiles and probabilities.</summary>
    Lattice,

    /// <summary>The same points, with a fitted network as a control variate wherever it helps.</summary>
    Network,
}

internal static class RunMethods
{
    public const RunMethod Newest = RunMethod.Network;
}
