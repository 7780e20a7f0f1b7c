namespace LatticeQmc;

/// <summary>The size of a sample: the first <see cref="PointCount"/> positions under each of the first shifts.</summary>
internal readonly record struct Level(long PointCount, int ShiftCount)
{
    public long Size => PointCount * ShiftCount;

    public FormattableString Describe(long evaluations) => $"{ShiftCount} shifts of {PointCount} points, {evaluations} evaluations in all";

    /// <summary>
    /// The points that this level adds to an earlier one, which has either fewer points or fewer shifts,
    /// in blocks that are small enough to hold.
    /// </summary>
    public IEnumerable<Block> Beyond(Level earlier, int longestBlock)
    {
        bool addsShifts = earlier.PointCount == PointCount;
        (int firstShift, long firstPosition) = addsShifts ? (earlier.ShiftCount, 0) : (0, earlier.PointCount);
        long added = Size - earlier.Size;
        for (long skipped = 0; skipped < added; skipped += longestBlock)
        {
            yield return new(firstShift, firstPosition, PointCount, skipped, (int)Math.Min(longestBlock, added - skipped));
        }
    }
}

/// <summary>A stretch of the positions from <see cref="Start"/> to <see cref="End"/> under one shift after another.</summary>
internal readonly record struct Block(int FirstShift, long Start, long End, long Skipped, int Count)
{
    public string Key => FormattableString.Invariant($"{FirstShift} {Start} {End} {Skipped} {Count}");

    public string Label => FormattableString.Invariant($"the level of {End} points");

    public (int Shift, long Position) this[int index]
    {
        get
        {
            (long shift, long offset) = Math.DivRem(Skipped + index, End - Start);
            return (FirstShift + (int)shift, Start + offset);
        }
    }

    /// <summary>The most points of a block, so that memory does not grow with the evaluations.</summary>
    public static int Longest(int evaluationsPerPoint, int outputs) =>
        Math.Max(1, Math.Min(1 << 16, (1 << 21) / outputs) / evaluationsPerPoint);
}
