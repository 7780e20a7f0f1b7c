namespace LatticeQmc;

/// <summary>Spearman's correlation that is wanted between two named inputs.</summary>
internal sealed record RankCorrelation(string First, string Second, double Value)
{
    public string Pair => NumberText.Quote($"{First},{Second}");
}
