namespace LatticeQmc;

/// <summary>
/// Two numbers with a squared error between them. They are equal where its rounding is too small to see.
/// </summary>
/// <param name="Lower">Never negative.</param>
/// <param name="Upper">What a guarantee reports.</param>
/// <param name="Rounding">What the upper end holds for the rounding of the sum, however small the error is.</param>
internal sealed record Enclosure(Wide Lower, Wide Upper, Wide Rounding)
{
    public Enclosure Times(Wide factor) => new(Lower * factor, Upper * factor, Rounding * factor);
}
