using System.Numerics;
using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The exact totals of one output by shift. They are kept apart by the power of two that their positions reach, so
/// that lower levels can be read too. Each shift may be added to by a thread of its own.
/// </summary>
internal sealed class LevelSums(int mostShifts)
{
    /// <summary>About the most that a shift takes, as long as low levels are forgotten.</summary>
    public const int BytesPerShift = 900;

    // For each shift, the totals from the lowest rank that is still kept apart. That one holds all below it.
    private readonly List<Total>?[] _byShift = new List<Total>[mostShifts];
    private int _lowestRank;

    public int MostShifts => mostShifts;

    /// <summary>Adds values that start at a position, and are all within one level that will be read.</summary>
    public void Add(int shift, long position, Total total)
    {
        List<Total> totals = _byShift[shift] ??= [];
        int place = PlaceOf(position);
        while (totals.Count <= place)
        {
            totals.Add(Total.Empty);
        }

        totals[place] += total;
    }

    /// <summary>Adds the values at consecutive positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int shift, long position, ReadOnlySpan<double> values)
    {
        while (!values.IsEmpty)
        {
            int count = (int)Math.Min(values.Length, (1L << (_lowestRank + PlaceOf(position))) - position);
            var sum = new ExactSum();
            foreach (double value in values[..count])
            {
                sum.Add(value);
            }

            Add(shift, position, sum.Total);
            position += count;
            values = values[count..];
        }
    }

    /// <summary>One shift's total over a level.</summary>
    public Total Of(int shift, Level level) => Sum(_byShift[shift]?.Take(PlaceOf(level.PointCount - 1) + 1) ?? []);

    /// <summary>The total of all shifts over a level.</summary>
    public Total Of(Level level) => Sum(Enumerable.Range(0, level.ShiftCount).Select(shift => Of(shift, level)));

    /// <summary>Frees memory, after which no level of fewer points can be read.</summary>
    public void ForgetBelow(long pointCount)
    {
        int merged = PlaceOf(pointCount - 1);
        foreach (List<Total> totals in _byShift.OfType<List<Total>>())
        {
            Total lowest = Sum(totals.Take(merged + 1));
            totals.RemoveRange(0, Math.Min(merged, totals.Count - 1));
            totals[0] = lowest;
        }

        _lowestRank += merged;
    }

    private static Total Sum(IEnumerable<Total> totals) => totals.Aggregate(Total.Empty, (x, y) => x + y);

    private int PlaceOf(long position) =>
        Math.Max(0, 64 - BitOperations.LeadingZeroCount((ulong)position) - _lowestRank);
}
