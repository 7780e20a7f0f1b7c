namespace LatticeQmc;

/// <summary>
/// The points residue · component / modulus of a stretch of slots, for a component below the modulus. A residue of 0
/// marks padding.
/// </summary>
internal readonly unsafe struct UnitPoints(double* residues, long component, long modulus, long pointCount)
{
    public readonly double* Residues = residues;
    public readonly long Component = component;
    public readonly long Modulus = modulus;

    /// <summary>A multiple of every modulus in the search. Values over one denominator cancel between groups.</summary>
    public readonly long PointCount = pointCount;
}
