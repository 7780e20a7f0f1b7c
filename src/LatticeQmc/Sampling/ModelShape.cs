namespace LatticeQmc;

/// <summary>What the function takes and gives.</summary>
/// <param name="Inputs">Maps a point of the unit cube to the numbers that the function gets.</param>
/// <param name="Outputs">The names of the numbers that it returns.</param>
/// <param name="BatchSize">The most points in one call, or null when a call takes one point and not a list.</param>
internal sealed record ModelShape(ModelInputs Inputs, OutputNames Outputs, int? BatchSize = null)
{
    /// <summary>True when its very text shows that it has one value, so that equal values are no news.</summary>
    public bool IsPlainlyConstant { get; init; }

    public FailurePolicy Failures { get; init; } = FailurePolicy.Strict;

    /// <summary>A function of the unit cube that takes one point at a time.</summary>
    public static ModelShape OfCube(int dimension) => new(ModelInputs.UnitCube(dimension), new());
}
