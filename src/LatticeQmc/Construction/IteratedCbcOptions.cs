namespace LatticeQmc;

internal sealed record IteratedCbcOptions
{
    public double? InitialLambda { get; init; }

    /// <summary>The iteration stops when |dE/dλ| / E is below this.</summary>
    public double? Tolerance { get; init; }

    public int? MaximumIteration { get; init; }
}
