namespace LatticeQmc;

/// <summary>
/// The points that one level adds to the level below: the whole first level, and then the odd points of each.
/// They take the positions from <see cref="Start"/> to the level's point count, and their indices are evenly spaced.
/// </summary>
internal readonly record struct Stage(long Start, long End, long FirstIndex, long Stride)
{
    public long Count => End - Start;

    public static Stage[] Of(RuleDefinition rule) =>
    [
        .. rule.Levels().Select((level, rank) => rank == 0
            ? new Stage(0, level, 0, rule.PointCount / level)
            : new Stage(level / 2, level, rule.PointCount / level, 2 * rule.PointCount / level)),
    ];

    public long IndexAt(long position) => FirstIndex + ((position - Start) * Stride);
}
