namespace LatticeQmc;

/// <summary>γ_u = Γ_|u| Π γ_j. A missing sequence is all ones, which gives product or order-dependent weights.</summary>
internal sealed record PodWeights(Sequence? Product, Sequence? Order) : Weights;
