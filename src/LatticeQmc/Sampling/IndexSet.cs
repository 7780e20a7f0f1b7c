using System.Numerics;
using System.Runtime.InteropServices;

namespace LatticeQmc;

/// <summary>
/// A set of point indices, as a sparse bitmap: its size follows the indices added, and not the rule's n.
/// </summary>
internal sealed class IndexSet
{
    private readonly Dictionary<long, ulong> _words = [];

    /// <summary>False when the index was there already.</summary>
    public bool Add(long index)
    {
        ref ulong word = ref CollectionsMarshal.GetValueRefOrAddDefault(_words, index >> 6, out _);
        ulong before = word;
        word |= 1UL << (int)(index & 63);
        return word != before;
    }

    /// <summary>
    /// The runs of absent multiples of the stride, below the end. Every member must be such a multiple.
    /// </summary>
    public IEnumerable<(long First, long Last)> Gaps(long end, long stride)
    {
        long expected = 0;
        foreach (long index in Rising().Append(end))
        {
            if (index > expected)
            {
                yield return (expected, index - stride);
            }

            expected = index + stride;
        }
    }

    private IEnumerable<long> Rising()
    {
        foreach (long key in _words.Keys.Order())
        {
            for (ulong word = _words[key]; word != 0; word &= word - 1)
            {
                yield return (key << 6) + BitOperations.TrailingZeroCount(word);
            }
        }
    }
}
