namespace LatticeQmc;

/// <summary>One figure of an output's distribution, with its 95% interval.</summary>
public sealed record LatticeStatistic
{
    internal LatticeStatistic()
    {
    }

    /// <summary>The model's output, or null when it has one without a name.</summary>
    public string? Output { get; internal init; }

    /// <summary>Mean, StandardDeviation, or a percentile such as P95.</summary>
    public string Statistic { get; internal init; } = "";

    /// <summary>The figure.</summary>
    public double Estimate { get; internal init; }

    /// <summary>The lower end of the interval, or minus infinity when the evaluations set none.</summary>
    public double ConfidenceLow { get; internal init; }

    /// <summary>The upper end of the interval, or infinity when the evaluations set none.</summary>
    public double ConfidenceHigh { get; internal init; }

    /// <summary>True when the figure is beyond the reach of the evaluations, so that one end is infinite.</summary>
    public bool OneSided { get; internal init; }

    /// <summary>The evaluations of the model, the failed ones included.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The evaluations that gave no value.</summary>
    public long FailureCount { get; internal init; }

    /// <summary>The label of the run.</summary>
    public string? Name { get; internal init; }
}
