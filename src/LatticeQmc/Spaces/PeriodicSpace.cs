namespace LatticeQmc;

/// <summary>
/// Periodic functions with α derivatives in each variable. The kernel is ω(x) = Σ_{h≠0} exp(2πihx) / h^2α, so the
/// squared worst-case error is the literature's P_2α.
/// </summary>
internal sealed class PeriodicSpace(int smoothness) : Space
{
    private const double PiSquared = Math.PI * Math.PI;

    // ω(0) = 2ζ(2α).
    private static readonly double[] Peaks =
    [
        PiSquared / 3,
        PiSquared * PiSquared / 45,
        2 * PiSquared * PiSquared * PiSquared / 945,
    ];

    // The Bernoulli polynomials of degree 2α.
    private static readonly Kernel[] Kernels =
    [
        BernoulliKernel.Instance,
        new HigherBernoulli([1, 0, -30, 60, -30]),
        new HigherBernoulli([1, 0, -21, 0, 105, -126, 42]),
    ];

    public override FunctionSpace Kind => FunctionSpace.Periodic;

    public override int Smoothness => smoothness;

    public override bool TakesWeights => true;

    /// <summary>The dual lattice holds −h with h, and the two share what Parseval's identity allows.</summary>
    public override double WorstCaseOverGuarantee => 2;

    public override Criterion Guarantee(Promise promise) => WorstCase(WeightBounds(promise)!.AsWeights());

    public override Wide[] GuaranteeFactors(Promise promise, int dimension) =>
        [.. Enumerable.Repeat((Wide)(1 / WorstCaseOverGuarantee), dimension)];

    /// <summary>γ_u = B_α|u| Π (b_j / 2π)^2α.</summary>
    public override DerivativeBounds? WeightBounds(Promise promise) => promise.Bounds is { } bounds
        ? new(bounds.Coordinate.Select(b => (b / Math.Tau).Pow(smoothness)), bounds.Order?.Every(smoothness))
        : null;

    public override Criterion WorstCase(Weights weights) =>
        new KernelWeights(weights.Raised(1, Peaks[smoothness - 1] / Kernel.Peak), Kernels[smoothness - 1]);

    /// <summary>With α = 1 the bounds are on the same derivatives as on the cube.</summary>
    public override Promise? OnTheCube(Promise promise) => smoothness == 1 ? new() { Bounds = promise.Bounds } : null;

    /// <summary>A periodic function of mean 0 is at most 1 / 2π times its derivative, in root mean square.</summary>
    public override Wide TypicalChange(Promise promise, double[] moves)
    {
        DerivativeBounds bounds = WeightBounds(promise)!;
        return ValueChange.RootMeanSquare(
            bounds with { Coordinate = bounds.Coordinate.Select(b => b * Math.Tau) },
            moves);
    }

    private sealed class HigherBernoulli(double[] coefficients) : PolynomialKernel((1, coefficients))
    {
        public override int Smoothness { get; } = coefficients.Length / 2;

        public override double Mean(long pointCount) => Peak * Math.Pow(pointCount, -2 * Smoothness);

        protected override FactoredPolynomial? Factored(long pointCount) =>
            Smoothness == 2 ? FactoredPolynomial.Quartic(pointCount, speed: 1) : null;
    }
}
