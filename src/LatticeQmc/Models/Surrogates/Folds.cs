namespace LatticeQmc;

/// <summary>
/// Even shifts get a surrogate fitted to the odd ones, and the reverse. So no shift is corrected by a fit to its own
/// values: the sums have no bias, and a bad fit shows as a wide interval.
/// </summary>
internal static class Folds
{
    public const int Count = 2;

    // Long beside the cost of setting it up, and short enough to stay in the cache.
    private const int LongestRun = 1024;

    public static int Of(int shift) => shift % Count;

    public static int Other(int fold) => 1 - fold;

    /// <summary>A fold's pairs, in an order whose prefixes are spread as evenly as the levels.</summary>
    public static MirroredPair[] Pairs(int fold, Level level, int most)
    {
        int shifts = (level.ShiftCount + Other(fold)) / Count;
        var pairs = new MirroredPair[Math.Min(level.PointCount / 2 * shifts, most)];
        for (int row = 0; row < pairs.Length; row++)
        {
            pairs[row] = new(fold + (Count * (row % shifts)), 2 * (row / shifts));
        }

        return pairs;
    }

    /// <summary>
    /// The next of one shift's pairs. The run ends with a level, unless that is below half of the first to be read.
    /// </summary>
    public static MirroredPair[] Run(int shift, long start, Level first, int offset = 0)
    {
        var pairs = new MirroredPair[Math.Min(Math.Max(start, first.PointCount / 2), LongestRun) / 2];
        for (int row = 0; row < pairs.Length; row++)
        {
            pairs[row] = new(shift, start + (2 * row), offset);
        }

        return pairs;
    }

    /// <summary>The values at all first points, and then at all mirrors.</summary>
    public static double[] Values(MirroredPair[] pairs, Func<MirroredPair, FirstValues> source)
    {
        var values = new double[2 * pairs.Length];
        for (int row = 0; row < pairs.Length; row++)
        {
            (int shift, long position, _) = pairs[row];
            values[row] = source(pairs[row])[shift, position];
            values[pairs.Length + row] = source(pairs[row])[shift, position + 1];
        }

        return values;
    }
}
