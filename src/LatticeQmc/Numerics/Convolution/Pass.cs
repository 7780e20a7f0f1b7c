namespace LatticeQmc;

/// <summary>
/// One level of the transform. Each block holds a polynomial modulo x^(Radix·m) − c, and is split into its remainders
/// modulo x^m − ζ for the Radix roots ζ of c. So a block has one set of twiddles, and nothing is ever reordered.
/// </summary>
internal sealed unsafe class Pass(int radix, int stride, int blocks, double* twiddles, double* roots, byte[] copies)
{
    public readonly int Radix = radix;

    /// <summary>The distance between the inputs of one butterfly, which is the length of each remainder.</summary>
    public readonly int Stride = stride;

    public readonly int Blocks = blocks;

    /// <summary>For each block ζ, ζ², .., ζ^(Radix−1) of its first root, as real and imaginary parts.</summary>
    public readonly double* Twiddles = twiddles;

    /// <summary>The Radix-th roots of unity.</summary>
    public readonly double* Roots = roots;

    /// <summary>
    /// For each block, how many it stands for. With real data and a real kernel, blocks come in conjugate pairs that
    /// add the same to the real part of the result: one of them counts twice, and the other not at all.
    /// </summary>
    public readonly byte[] Copies = copies;
}
