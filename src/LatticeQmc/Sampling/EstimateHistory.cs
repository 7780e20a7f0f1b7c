namespace LatticeQmc;

/// <summary>The levels behind an estimate. They take no part in its equality: the figures say what it is.</summary>
internal sealed class EstimateHistory(IReadOnlyList<LatticeEstimate> levels)
{
    public static EstimateHistory Empty { get; } = new([]);

    public IReadOnlyList<LatticeEstimate> Levels => levels;

    public override bool Equals(object? obj) => obj is EstimateHistory;

    public override int GetHashCode() => 0;
}
