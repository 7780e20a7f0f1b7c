namespace LatticeQmc;

/// <summary>
/// The size of a sample: the first <see cref="PointCount"/> positions under each of the first shifts.
/// The default is the empty sample, from which every run starts.
/// </summary>
internal readonly record struct Level(long PointCount, int ShiftCount)
{
    public long Size => PointCount * ShiftCount;

    public FormattableString Describe(long evaluations) =>
        $"{ShiftCount} shifts of {PointCount} points, {evaluations} evaluations in all";
}
