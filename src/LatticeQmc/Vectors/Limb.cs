namespace LatticeQmc;

/// <summary>
/// A part of a number cut into limbs of equal width: the limb of an index, or all that remains from it on.
/// </summary>
internal readonly record struct Limb(int Index, bool IsRemainder)
{
    public static Limb Whole => new(0, IsRemainder: true);
}
