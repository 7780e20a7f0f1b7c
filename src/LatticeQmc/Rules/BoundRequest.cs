namespace LatticeQmc;

/// <summary>What to measure a rule against. Each sequence that is missing is the rule's own.</summary>
internal sealed record BoundRequest
{
    public Sequence? DerivativeBound { get; init; }

    public Sequence? OrderBound { get; init; }

    public Sequence? Weight { get; init; }

    public Sequence? OrderWeight { get; init; }

    public ProjectionWeights? ProjectionWeight { get; init; }

    public double? Lambda { get; init; }

    public bool PerDimension { get; init; }

    public bool PerLevel { get; init; }
}
