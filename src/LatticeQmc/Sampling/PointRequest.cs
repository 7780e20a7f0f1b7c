namespace LatticeQmc;

/// <summary>
/// Which of a rule's points a user asks for. <see cref="Skip"/> and <see cref="First"/> apply to each shift.
/// </summary>
internal sealed record PointRequest
{
    public long? Seed { get; init; }

    public int? ShiftCount { get; init; }

    /// <summary>The user's own shifts, each with a value for every dimension.</summary>
    public IReadOnlyList<double[]>? Shift { get; init; }

    public bool NoShift { get; init; }

    public PointOrder Order { get; init; }

    /// <summary>Null for the rule's own.</summary>
    public PointTransform? Transform { get; init; }

    /// <summary>Null for the rule's unit cube.</summary>
    public ModelInputs? Inputs { get; init; }

    /// <summary>The points are only to be looked at, so an input may take the name of a point's own property.</summary>
    public bool IsPreview { get; init; }

    public long Skip { get; init; }

    public long? First { get; init; }
}
