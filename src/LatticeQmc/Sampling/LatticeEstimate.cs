namespace LatticeQmc;

/// <summary>
/// An integral with its errors, flat so that a CSV file loses nothing. A figure that does not apply is null.
/// </summary>
public sealed record LatticeEstimate
{
    private readonly long? _evaluations;
    private readonly Uncompared _valueRange;

    internal LatticeEstimate()
    {
    }

    /// <summary>The mean of all values.</summary>
    public double Estimate { get; internal init; }

    /// <summary>The standard error of the mean across shifts. One shift has none.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The lower end of the 95% Student-t interval.</summary>
    public double? ConfidenceLow { get; internal init; }

    /// <summary>The upper end of the 95% Student-t interval.</summary>
    public double? ConfidenceHigh { get; internal init; }

    /// <summary>
    /// The guarantee on the root-mean-square error of <see cref="Estimate"/>, if the derivative bounds hold.
    /// </summary>
    public double? ErrorBound { get; internal init; }

    /// <summary>The points used under each shift.</summary>
    public long PointCount { get; internal init; }

    /// <summary>The number of shifts averaged.</summary>
    public int ShiftCount { get; internal init; }

    /// <summary>
    /// The points at which the function was evaluated, a pilot's and those read from a checkpoint included.
    /// </summary>
    public long Evaluations
    {
        get => _evaluations ?? PointCount * ShiftCount;
        internal init => _evaluations = value;
    }

    /// <summary>The seed of the shifts, where it is known.</summary>
    public long? Seed { get; internal init; }

    /// <summary>Whether the tolerance was met, or null when none was asked for.</summary>
    public bool? Converged { get; internal init; }

    /// <summary>Which of the function's outputs this is, or null for a lone number.</summary>
    public string? Output { get; internal init; }

    /// <summary>The label of the rule or of the call.</summary>
    public string? Name { get; internal init; }

    /// <summary>The evaluations that gave no value. Only a run can have any.</summary>
    public long FailureCount { get; internal init; }

    /// <summary>
    /// If the second-order bounds hold, the error of <see cref="Estimate"/> is at most this, whatever the shifts.
    /// </summary>
    public double? MaximumError { get; internal init; }

    /// <summary>The greatest value less the least, in the estimate's units. It is 0 where it is not known.</summary>
    internal double ValueRange
    {
        get => _valueRange.Value;
        init => _valueRange = new(value);
    }

    /// <summary>
    /// This output's estimate at each level on the way here, the last included. Empty for a single level.
    /// </summary>
    internal EstimateHistory History { get; init; } = EstimateHistory.Empty;

    /// <summary>Takes no part in equality, since a checkpoint of version 1 gives the same figures without it.</summary>
    private readonly record struct Uncompared(double Value)
    {
        public bool Equals(Uncompared other) => true;

        public override int GetHashCode() => 0;
    }
}
