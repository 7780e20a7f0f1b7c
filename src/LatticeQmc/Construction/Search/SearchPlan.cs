namespace LatticeQmc;

/// <summary>
/// What the search needs for one n, whatever the weights: a group of points for every divisor of n, with its transform.
/// One plan serves any number of searches, one at a time.
/// </summary>
internal sealed class SearchPlan : IDisposable
{
    /// <summary>The power of two above a kernel's peak, from which its limbs are counted.</summary>
    public const double KernelUnit = 0.25;

    // With less work than this for each, threads cost more than they save.
    private const int PointsPerThread = 1 << 15;

    private readonly Arena _arena = new();

    /// <param name="pointCount">n.</param>
    /// <param name="rows">
    /// How many doubles a search will store for each slot, so that a job too large is refused before it starts.
    /// </param>
    /// <param name="execution">How every search on this plan runs.</param>
    public SearchPlan(long pointCount, int rows, Execution execution)
    {
        Groups = CheckedGroups(pointCount, rows, "PointCount");
        Execution = ExecutionFor(pointCount, execution);
        Routines = new(execution.LaneType);
        try
        {
            var butterflies = Lanes.Create<IButterflies>(typeof(Butterflies<>), execution.LaneType);
            foreach (PointGroup group in Groups)
            {
                execution.Progress("Preparing the search", (double)group.Modulus / pointCount / 2);
                group.Prepare(_arena, butterflies, Execution);
            }

            Folds = PlanFolds(pointCount);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>By rising modulus.</summary>
    public PointGroup[] Groups { get; }

    /// <summary>
    /// Done in this order, they leave the sum over all groups that are not constant in the last group.
    /// </summary>
    public List<GroupFold> Folds { get; }

    public Execution Execution { get; }

    public Routines Routines { get; }

    public long PointCount => Groups[^1].Modulus;

    /// <summary>
    /// The size of each limb against the one before. A sum of n products of two limbs then has at most 50 bits.
    /// </summary>
    public double LimbRatio => 1.0 / (1L << ((50 - (int)long.Log2((2 * PointCount) - 1)) / 2));

    public static Execution ExecutionFor(long pointCount, Execution execution) =>
        execution with { Threads = (int)Math.Clamp(pointCount / PointsPerThread, 1, execution.Threads) };

    /// <summary>Refuses a search that is past the limit or the memory available.</summary>
    public static PointGroup[] CheckedGroups(long pointCount, int rows, string parameter)
    {
        if (pointCount > Limits.ConstructedPointCount)
        {
            double needed = Limits.Gibibytes(BytesPerSlot(rows) * pointCount / 2);
            const string Limit = "the limit for a construction is 2^28 points";
            throw Limits.PastLimit(
                parameter,
                $"a search over {pointCount} points would need about {needed:N1} GiB of memory, and {Limit}.",
                $"Give at most {Limits.ConstructedPointCount}, or bring a vector of your own with -GeneratingVector.");
        }

        PointGroup[] groups =
            Array.ConvertAll(Modular.Divisors(pointCount), divisor => new PointGroup(divisor, pointCount));
        double slots = 0;
        foreach (PointGroup group in groups)
        {
            slots += group.Shape.Slots;
        }

        Limits.CheckMemory(
            slots * BytesPerSlot(rows),
            parameter,
            $"a search over {pointCount} points with these weights");
        return groups;
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>The transform, the residues, room for the folds' tables, and the rows.</summary>
    private static double BytesPerSlot(int rows) => sizeof(double) * (Correlator.DoublesPerSlot + 1.5 + rows);

    private List<GroupFold> PlanFolds(long pointCount)
    {
        List<GroupFold> folds = [];
        foreach (PointGroup group in Groups[..^1])
        {
            if (!group.IsConstant)
            {
                long multiple = group.Modulus * Modular.Factor(pointCount / group.Modulus)[0].Prime;
                folds.Add(new(group, Array.Find(Groups, other => other.Modulus == multiple)!, Execution.Cancellation));
            }
        }

        return folds;
    }
}
