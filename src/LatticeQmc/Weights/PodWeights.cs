namespace LatticeQmc;

/// <summary>
/// γ_u = Γ_|u| Π γ_j. A missing sequence is all ones, which gives product or order-dependent weights.
/// </summary>
internal sealed record PodWeights(Sequence? Product, Sequence? Order) : Weights
{
    public Sequence ProductOrOnes => Product ?? Sequence.Constant("Weight", Wide.One);

    public override Recurrence ToRecurrence(int dimension, double negligible) =>
        PodRecurrence.For(ProductOrOnes.Take(dimension), Order?.Take(dimension), negligible);

    public override Recurrence ToSearchRecurrence(int dimension, double negligible) =>
        PodRecurrence.ForSearch(ProductOrOnes.Take(dimension), Order?.Take(dimension), negligible);

    public override Weights Raised(double power, Wide factor) =>
        new PodWeights(
            ProductOrOnes.Select(weight => weight.Pow(power) * factor),
            Order?.Select(weight => weight.Pow(power)));
}
