namespace LatticeQmc;

/// <summary>What to measure a rule against.</summary>
internal sealed record BoundRequest
{
    /// <summary>Each part that is missing is the rule's own.</summary>
    public Promise Promise { get; init; } = Promise.None;

    public double? Lambda { get; init; }

    public bool PerDimension { get; init; }

    public bool PerLevel { get; init; }
}
