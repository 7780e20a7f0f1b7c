namespace LatticeQmc;

/// <summary>
/// e²(γ) with other kernels than B2. The weights allow for every kernel being scaled to the usual peak.
/// </summary>
/// <param name="Weights">γ.</param>
/// <param name="KernelOf">The kernel of a coordinate, numbered from 1.</param>
internal sealed record KernelWeights(Weights Weights, Func<int, Kernel> KernelOf) : Criterion
{
    public KernelWeights(Weights weights, Kernel kernel)
        : this(weights, _ => kernel)
    {
    }

    public override int Smoothness => KernelOf(1).Smoothness;

    public override Recurrence ToRecurrence(int dimension, double negligible) =>
        WithKernels(Weights.ToRecurrence(dimension, negligible));

    public override Recurrence ToSearchRecurrence(int dimension, double negligible) =>
        WithKernels(Weights.ToSearchRecurrence(dimension, negligible));

    private KernelRecurrence WithKernels(Recurrence inner) =>
        new(inner, [.. Enumerable.Range(1, inner.Dimension).Select(KernelOf)]);
}
