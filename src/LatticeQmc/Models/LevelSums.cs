using System.Numerics;

namespace LatticeQmc;

/// <summary>Exact sums of values by shift, kept apart by the level that added them, so that lower levels can be read too.</summary>
internal sealed class LevelSums(int mostShifts)
{
    private readonly ExactSum?[,] _sums = new ExactSum[mostShifts, 33];

    public int MostShifts => mostShifts;

    public void Add(int shift, long position, double value) => (_sums[shift, Rank(position)] ??= new()).Add(value);

    /// <summary>Each shift's sum over the level, in the units of <see cref="ExactSum"/>.</summary>
    public BigInteger[] Through(Level level)
    {
        var totals = new BigInteger[level.ShiftCount];
        for (int shift = 0; shift < totals.Length; shift++)
        {
            for (int rank = Rank(level.PointCount - 1); rank >= 0; rank--)
            {
                totals[shift] += _sums[shift, rank]?.Units ?? 0;
            }
        }

        return totals;
    }

    private static int Rank(long position) => 64 - BitOperations.LeadingZeroCount((ulong)position);
}
