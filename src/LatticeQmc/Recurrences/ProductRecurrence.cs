namespace LatticeQmc;

/// <summary>Carries Π (1 + γ_j x_j) − 1, so that small weights are not lost beside the 1.</summary>
internal sealed class ProductRecurrence(Wide[] weights) : Recurrence(weights, [Wide.Zero, Wide.One])
{
    private readonly RowTerm[] _terms = [new(1, 1, Wide.One), new(1, 0, Wide.One)];

    public override ReadOnlySpan<RowTerm> Step(int j) => _terms;
}
