namespace LatticeQmc;

/// <summary>The chance that an output passes a limit, with its 95% interval.</summary>
public sealed record LatticeProbability
{
    internal LatticeProbability()
    {
    }

    /// <summary>The model's output, or null when it has one without a name.</summary>
    public string? Output { get; internal init; }

    /// <summary>The value that the output must exceed, if any.</summary>
    public double? Above { get; internal init; }

    /// <summary>The value that the output must stay under, if any.</summary>
    public double? Below { get; internal init; }

    /// <summary>The probability.</summary>
    public double Estimate { get; internal init; }

    /// <summary>The lower end of the interval.</summary>
    public double ConfidenceLow { get; internal init; }

    /// <summary>The upper end of the interval.</summary>
    public double ConfidenceHigh { get; internal init; }

    /// <summary>True when the evaluations all fell on one side of the limit, so that only one end says much.</summary>
    public bool OneSided { get; internal init; }

    /// <summary>False when a warning has said why the interval cannot be trusted.</summary>
    public bool Trusted { get; internal init; } = true;

    /// <summary>The evaluations of the model, the failed ones included.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The evaluations that gave no value.</summary>
    public long FailureCount { get; internal init; }

    /// <summary>The seed that repeats the points, where it is known.</summary>
    public long? Seed { get; internal init; }

    /// <summary>The label of the run or of the call.</summary>
    public string? Name { get; internal init; }
}
