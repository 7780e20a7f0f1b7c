namespace LatticeQmc;

/// <summary>
/// The user's promise: β_u = B_|u| Π b_j² bounds the squared mixed derivative for every set u. Without B, B_ℓ = 1.
/// </summary>
internal sealed record DerivativeBounds(Sequence Coordinate, Sequence? Order)
{
    /// <summary>The weights β, whose worst-case error is the guarantee.</summary>
    public PodWeights AsWeights() => new(Coordinate.Select(b => b * b), Order);

    /// <summary>The weights β_u / 2^|u|, whose worst-case error one integrand attains.</summary>
    public PodWeights AttainedWeights() => new(Coordinate.Select(b => b * b / 2), Order);
}
