namespace LatticeQmc;

internal sealed record DoubleCbcOptions
{
    /// <summary>Γ_ℓ; B_ℓ by default.</summary>
    public Sequence? OrderWeight { get; init; }

    /// <summary>γ_1; 1 by default, as in Gilbert, Kuo and Sloan's tables.</summary>
    public double? FirstWeight { get; init; }

    public bool OptimizeFirstWeight { get; init; }
}
