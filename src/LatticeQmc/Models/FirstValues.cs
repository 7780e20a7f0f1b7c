namespace LatticeQmc;

/// <summary>The first values of one output, kept one by one. There is a limit, so memory and fitting time have one too.</summary>
internal sealed class FirstValues
{
    private const int MostPoints = 4096;
    private const int MostShifts = 8;

    // Sorted values repeat their pattern of gaps every two for each shift, so this many span several periods.
    private const int Neighbours = 32;

    private readonly List<double>[] _byShift = [.. Enumerable.Range(0, MostShifts).Select(_ => new List<double>())];

    public double this[int shift, long position] => _byShift[shift][(int)position];

    /// <summary>The part of a level whose values are kept.</summary>
    public static Level Within(Level level) => new(Math.Min(level.PointCount, MostPoints), Math.Min(level.ShiftCount, MostShifts));

    /// <summary>Each shift's values must come in order.</summary>
    public void Offer(int shift, long position, double value)
    {
        if (shift < MostShifts && position < MostPoints)
        {
            _byShift[shift].Add(value);
        }
    }

    /// <summary>The widest gap between values that is wider than the span of many values on either side, or 0.</summary>
    public double LargestJump(Level level)
    {
        double[] sorted = [.. _byShift.SelectMany(values => values)];
        Array.Sort(sorted);

        // A jump that some shift missed altogether shows in the spread of the shifts.
        int fewest = Within(level).ShiftCount;
        double largest = 0;
        for (int above = fewest; above <= sorted.Length - fewest; above++)
        {
            double gap = sorted[above] - sorted[above - 1];
            double span = sorted[Math.Min(above + Neighbours, sorted.Length - 1)] - sorted[Math.Max(above - 1 - Neighbours, 0)];
            largest = gap > span - gap ? Math.Max(largest, gap) : largest;
        }

        return largest;
    }
}
