namespace LatticeQmc;

/// <summary>A weight γ_u for every set u of coordinates.</summary>
internal abstract record Weights;
