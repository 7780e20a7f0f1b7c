namespace LatticeQmc;

/// <summary>How much of one output's variance is due to one variable: Sobol's indices, estimated.</summary>
public sealed record LatticeSensitivity
{
    internal LatticeSensitivity()
    {
    }

    /// <summary>The model's output, or null when it has one without a name.</summary>
    public string? Output { get; internal init; }

    /// <summary>The variable's name, or x1, x2 and so on.</summary>
    public string Variable { get; internal init; } = "";

    /// <summary>The share of the variance that the variable explains alone.</summary>
    public double FirstOrder { get; internal init; }

    /// <summary>The standard error of <see cref="FirstOrder"/>.</summary>
    public double FirstOrderStandardError { get; internal init; }

    /// <summary>The share of the variance in which the variable has a part, alone or with others.</summary>
    public double Total { get; internal init; }

    /// <summary>The standard error of <see cref="Total"/>.</summary>
    public double TotalStandardError { get; internal init; }

    /// <summary>The evaluations of the model for all the indices together, the pilot's included.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The seed that repeats the run.</summary>
    public long Seed { get; internal init; }

    /// <summary>Whether this output's indices met the tolerance, or null when there was none.</summary>
    public bool? Converged { get; internal init; }

    /// <summary>The lower end of the 95% interval of <see cref="FirstOrder"/>.</summary>
    public double FirstOrderLow { get; internal init; }

    /// <summary>The upper end of the 95% interval of <see cref="FirstOrder"/>.</summary>
    public double FirstOrderHigh { get; internal init; }

    /// <summary>The lower end of the 95% interval of <see cref="Total"/>.</summary>
    public double TotalLow { get; internal init; }

    /// <summary>The upper end of the 95% interval of <see cref="Total"/>.</summary>
    public double TotalHigh { get; internal init; }

    /// <summary>The share of the variance that the surrogate misses, or null when the indices need none.</summary>
    public double? Unexplained { get; internal init; }

    /// <summary>True when <see cref="Variable"/> names several inputs, taken together.</summary>
    public bool IsGroup { get; internal init; }

    /// <summary>The evaluations that gave no value.</summary>
    public long FailureCount { get; internal init; }

    /// <summary>The label of the run.</summary>
    public string? Name { get; internal init; }
}
