namespace LatticeQmc;

/// <summary>Gilbert, Kuo and Sloan's bound for any plain CBC rule: (Σ_{u≠∅} γ_u^λ ρ^|u| / φ(n))^(1/(2λ)) √M.</summary>
internal static class APrioriBound
{
    /// <summary>
    /// The bound for the first 1, 2, .., s coordinates. A rule without weights is taken with the paper's for this λ.
    /// </summary>
    public static double[] Prefixes(RuleDefinition rule, double lambda)
    {
        var paper = new PaperWeights(lambda);
        DerivativeBounds bounds = rule.Bounds
            ?? throw new ArgumentException("The a priori bound needs derivative bounds.", nameof(rule));
        Weights weights = rule.Weights ?? paper.For(bounds);
        Wide[] sums = weights.Raised(lambda, paper.Rho / Kernel.Peak).ToRecurrence(rule.Dimension, 1e-17).PrefixSums();
        Wide[] norms = NormBound.Prefixes(weights, bounds, rule.Dimension);
        double totient = Modular.Totient(rule.PointCount);
        double Bound(Wide sum, Wide norm) => Figures.Root(Figures.Weighted((sum / totient).Pow(1 / lambda), norm));
        return [.. sums.Zip(norms, Bound)];
    }
}
