using System.Runtime.InteropServices;

namespace LatticeQmc;

/// <summary>
/// Blocks of doubles aligned to cache lines and freed together. They lie outside the garbage-collected heap,
/// so that gigabytes go back to the system as soon as a job ends.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    private readonly List<nint> _blocks = [];

    /// <summary>The contents are undefined.</summary>
    public double* Allocate(long count)
    {
        lock (_blocks)
        {
            _blocks.Add((nint)NativeMemory.AlignedAlloc(checked((nuint)(Math.Max(count, 1) * sizeof(double))), 64));
            return (double*)_blocks[^1];
        }
    }

    public void Dispose()
    {
        foreach (nint block in _blocks)
        {
            NativeMemory.AlignedFree((void*)block);
        }

        _blocks.Clear();
    }
}
