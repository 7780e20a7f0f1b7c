namespace LatticeQmc;

/// <summary>
/// The arithmetic of the transform. Real parts start at <c>data</c> and imaginary parts <c>imaginary</c> doubles later.
/// A call covers <c>blocks</c> blocks from <c>firstBlock</c> on, and <c>columns</c> adjacent butterflies in each.
/// </summary>
internal unsafe interface IButterflies
{
    void Forward(Pass pass, double* data, nint imaginary, int firstBlock, int blocks, int columns);

    /// <summary>Undoes <see cref="Forward"/>, but for a factor of the radix.</summary>
    void Inverse(Pass pass, double* data, nint imaginary, int firstBlock, int blocks, int columns);

    /// <summary>Multiplies each cell by the kernel's, as polynomials modulo x^8 − c.</summary>
    void MultiplyCells(double* data, double* kernel, nint imaginary, double* constants, int cells);
}
