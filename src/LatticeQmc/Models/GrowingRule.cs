namespace LatticeQmc;

/// <summary>
/// The rule for a pilot's shares, grown when more levels are needed. Its steps depend on neither tolerance nor budget,
/// so a checkpoint still serves when those change.
/// </summary>
internal sealed class GrowingRule(
    double[] shares,
    long seed,
    int shiftCount,
    Execution execution,
    PointTransform transform = PointTransform.Tent)
{
    // A first rule with more levels takes longer to build, and is worse at the small ones where most runs end.
    private const int FirstTop = 11;
    private const int LevelsPerStep = 3;

    private readonly int[] _searchOrder = [.. Enumerable.Range(0, shares.Length).OrderByDescending(j => shares[j])];
    private long[]? _vector;
    private LatticeSequence? _lattice;

    public LatticeSequence Through(long pointCount)
    {
        while (_lattice is null || _lattice.PointCount < pointCount)
        {
            _lattice = Grown();
        }

        return _lattice;
    }

    private LatticeSequence Grown()
    {
        double[] importances = Array.ConvertAll(_searchOrder, j => 2 * Math.Sqrt(shares[j]));
        int top = FirstTop;
        if (_vector is null)
        {
            _vector = TentRule.Build(importances, int.Log2(Schedule.FirstPointCount), top, execution);
        }
        else
        {
            int built = (int)long.Log2(_lattice!.PointCount);
            top = Math.Min(built + LevelsPerStep, (int)long.Log2(Limits.ConstructedPointCount));
            _vector = TentRule.Grow(_vector, importances, built, top, execution);
        }

        var byCoordinate = new long[shares.Length];
        for (int rank = 0; rank < shares.Length; rank++)
        {
            byCoordinate[_searchOrder[rank]] = _vector[rank];
        }

        return new(1L << top, byCoordinate, seed, shiftCount, transform);
    }
}
