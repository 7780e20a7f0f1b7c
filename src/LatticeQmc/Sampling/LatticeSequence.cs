using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Finds a rule's points by shift and position, for any thread. For a power of two the order is the radical inverse:
/// every level is a prefix, and a position keeps its point when the rule grows. Under the tent and with odd
/// components, positions 2i and 2i + 1 are then mirror images, x and 1 − x.
/// </summary>
internal sealed class LatticeSequence
{
    private readonly ShiftedLattice[] _shifts;

    public LatticeSequence(
        long pointCount,
        IEnumerable<long> vector,
        long seed,
        int shiftCount,
        PointTransform transform = PointTransform.Tent)
    {
        var rule = new RuleDefinition(pointCount, vector.ToArray(), ConstructionMethod.Given);
        (PointCount, Dimension, Seed) = (pointCount, rule.Dimension, seed);
        _shifts =
        [
            .. from shift in Enumerable.Range(0, shiftCount)
               select new ShiftedLattice(rule, RandomShift.Of(seed, shift, Dimension), transform),
        ];

        // Stored checkpoints have keys that leave the tent unnamed.
        string named = transform == PointTransform.Tent ? "" : $" {transform}";
        Key = FormattableString.Invariant($"{seed} {pointCount} {string.Join(' ', rule.Vector)}{named}");
    }

    public long Seed { get; }

    public long PointCount { get; }

    public int Dimension { get; }

    /// <summary>Equal for sequences that have the same points.</summary>
    public string Key { get; }

    public double Coordinate(int shift, long position, int coordinate)
    {
        double x = 0;
        Fill(shift, position, coordinate, new(ref x));
        return x;
    }

    /// <summary>Fills the span with the point's coordinates from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int shift, long position, int first, Span<double> point)
    {
        long index = long.IsPow2(PointCount) ? RadicalInverse.IndexAt(position, PointCount) : position;
        _shifts[shift].Fill(index, first, point);
    }
}
