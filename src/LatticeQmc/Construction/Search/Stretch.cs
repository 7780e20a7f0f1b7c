using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>Slots that are worked on together, and how far on the next ones lie.</summary>
/// <param name="Before">The slots of all earlier stretches, in the order of the tiles.</param>
internal readonly record struct Stretch(int Start, int Count, nint Ahead, int Before)
{
    /// <summary>
    /// Short enough that the kernel and the rows stay in the first-level cache from one loop to the next.
    /// </summary>
    public const int Longest = 512;

    /// <summary>Doubles that a kernel needs for one stretch.</summary>
    public const int KernelRoom = Kernel.Room * Longest;

    [MethodImpl(Lanes.Inline)]
    public unsafe void Copy(double* from, double* to) => new Span<double>(from, Count).CopyTo(new(to, Count));
}
