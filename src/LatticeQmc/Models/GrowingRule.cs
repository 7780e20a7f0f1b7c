namespace LatticeQmc;

/// <summary>The rule for a pilot's shares. Past its last level, the points of a larger rule have the same vector.</summary>
internal sealed class GrowingRule(double[] shares, long seed, int shiftCount, Execution execution)
{
    private const long SearchedPointCount = 1 << 15;

    private TentLattice? _lattice;

    public TentLattice Through(long pointCount)
    {
        if (_lattice is null || _lattice.PointCount < pointCount)
        {
            int[] order = [.. Enumerable.Range(0, shares.Length).OrderByDescending(j => shares[j])];
            var weights = new PodWeights(Sequence.FromValues("Weight", order.Select(j => (Wide)shares[j])), null);
            long[] vector = [.. EmbeddedCbc.Run(new CbcJob(SearchedPointCount, shares.Length), Schedule.FirstPointCount, weights, LevelGoal.WorstRatioToDedicated, execution)];
            Array.Sort(order, vector);
            _lattice = new(Limits.ConstructedPointCount, vector, seed, shiftCount);
        }

        return _lattice;
    }
}
