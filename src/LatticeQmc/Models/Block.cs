namespace LatticeQmc;

/// <summary>
/// A stretch of the positions from <see cref="Start"/> to <see cref="End"/>, under one shift after another.
/// </summary>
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

    /// <summary>
    /// The points that a level adds to an earlier one, which has either fewer points or fewer shifts,
    /// in blocks that are small enough to hold.
    /// </summary>
    public static IEnumerable<Block> Between(Level earlier, Level level, int longest)
    {
        bool addsShifts = earlier.PointCount == level.PointCount;
        (int firstShift, long firstPosition) = addsShifts ? (earlier.ShiftCount, 0) : (0, earlier.PointCount);
        long added = level.Size - earlier.Size;
        for (long skipped = 0; skipped < added; skipped += longest)
        {
            int count = (int)Math.Min(longest, added - skipped);
            yield return new(firstShift, firstPosition, level.PointCount, skipped, count);
        }
    }

    /// <summary>The indices that belong to each shift, and the position of the first of them.</summary>
    public IEnumerable<(int Shift, long Position, Range Indices)> ByShift()
    {
        for (int index = 0; index < Count;)
        {
            (int shift, long position) = this[index];
            int end = (int)Math.Min(Count, index + End - position);
            yield return (shift, position, index..end);
            index = end;
        }
    }
}
