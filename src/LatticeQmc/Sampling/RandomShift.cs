namespace LatticeQmc;

/// <summary>
/// The shifts of a seed, which must never change: users store seeds in place of points.
/// Output r of SplitMix64 (Steele, Lea and Flood, 2014) started at the seed starts a second SplitMix64,
/// whose output j gives coordinate j of shift r. So neither more shifts nor more dimensions disturb earlier ones.
/// </summary>
internal static class RandomShift
{
    public const int CountLimit = 100_000;

    /// <summary>Short enough to be retyped, and to survive a spreadsheet.</summary>
    public static long DrawSeed() => Random.Shared.Next();

    public static double[] Of(long seed, int shiftIndex, int dimension)
    {
        ulong state = SplitMix64((ulong)seed, shiftIndex);
        var shift = new double[dimension];
        for (int j = 0; j < dimension; j++)
        {
            shift[j] = (SplitMix64(state, j) >> 11) / (double)(1L << 53);
        }

        return shift;
    }

    /// <summary>The generator's output number <paramref name="index"/>, from 0.</summary>
    public static ulong SplitMix64(ulong state, int index)
    {
        ulong bits = state + (((ulong)index + 1) * 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
