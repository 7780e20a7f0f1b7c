namespace LatticeQmc;

/// <summary>
/// Gilbert, Kuo and Sloan's weights for a λ: γ_u = (β_u / ρ^|u|)^(1/(1+λ)), with ρ = 2ζ(2λ) / (2π²)^λ.
/// </summary>
internal sealed class PaperWeights
{
    private const double TwoPiSquared = 2 * Math.PI * Math.PI;

    private readonly double _lambda;
    private readonly double _logRhoSlope;

    public PaperWeights(double lambda, string parameter = "Lambda")
    {
        if (lambda is not (> 0.5 and <= 1))
        {
            throw new LatticeInputException(
                parameter,
                $"{lambda} is outside (1/2, 1].",
                $"Give a number above 0.5 and at most 1, such as 0.65.");
        }

        (double zeta, double zetaSlope) = Zeta.At(2 * lambda);
        _lambda = lambda;
        _logRhoSlope = (2 * zetaSlope / zeta) - Math.Log(TwoPiSquared);
        Rho = 2 * zeta / Math.Pow(TwoPiSquared, lambda);
    }

    public double Rho { get; }

    public PodWeights For(DerivativeBounds bounds) => new(
        bounds.Coordinate.Select(b => (b * b / Rho).Pow(1 / (1 + _lambda))),
        bounds.Order?.Select(bound => bound.Pow(1 / (1 + _lambda))));

    /// <summary>d log γ_j / dλ, from γ_j.</summary>
    public double WeightSlope(Wide weight) => weight.IsZero ? 0 : -(weight.Log() + _logRhoSlope) / (1 + _lambda);

    /// <summary>d log Γ_ℓ / dλ, from Γ_ℓ.</summary>
    public double OrderSlope(Wide orderWeight) => orderWeight.IsZero ? 0 : -orderWeight.Log() / (1 + _lambda);
}
