namespace LatticeQmc;

/// <summary>One of the distributions that a user can name.</summary>
/// <param name="Arguments">Their names, which also say what values are allowed: see <see cref="DistributionText"/>.</param>
internal sealed record DistributionFamily(
    string Name,
    string[] Arguments,
    bool IsUnbounded,
    Func<double[], Func<double, double>> Quantile)
{
    public static IReadOnlyList<DistributionFamily> All { get; } =
    [
        new("Uniform", ["low", "high"], IsUnbounded: false, x => Quantiles.Uniform(x[0], x[1])),
        new("Normal", ["mean", "sd"], IsUnbounded: true, x => Quantiles.Normal(x[0], x[1])),
        new("LogNormal", ["mu", "sigma"], IsUnbounded: true, x => Quantiles.LogNormal(x[0], x[1])),
        new("LogUniform", ["low", "high"], IsUnbounded: false, x => Quantiles.LogUniform(x[0], x[1])),
        new("Triangular", ["low", "mode", "high"], IsUnbounded: false, x => Quantiles.Triangular(x[0], x[1], x[2])),
        new("TruncatedNormal", ["mean", "sd", "low", "high"], IsUnbounded: false, x => Quantiles.TruncatedNormal(x[0], x[1], x[2], x[3])),
        new("Exponential", ["rate"], IsUnbounded: true, x => Quantiles.Weibull(1, 1 / x[0])),
        new("Gamma", ["shape", "scale"], IsUnbounded: true, x => SolvedQuantiles.Gamma(x[0], x[1])),
        new("Weibull", ["shape", "scale"], IsUnbounded: true, x => Quantiles.Weibull(x[0], x[1])),
        new("Beta", ["a", "b"], IsUnbounded: false, x => SolvedQuantiles.Beta(x[0], x[1])),
    ];

    public string Signature => $"{Name}({string.Join(", ", Arguments)})";
}
