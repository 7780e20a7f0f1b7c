namespace LatticeQmc;

/// <summary>The order in which a rule's points are listed. It never changes the points or their indices.</summary>
public enum PointOrder
{
    /// <summary>k = 0, 1, 2, …</summary>
    Linear,

    /// <summary>
    /// The bits of the position reversed, so that the first 2^m points are a whole lattice. Needs a power of two.
    /// </summary>
    RadicalInverse,

    /// <summary>The radical inverse of the position's Gray code; the first 2^m points are the same lattice.</summary>
    Gray,
}
