namespace LatticeQmc;

/// <summary>
/// Vectors for use under the tent when no derivative bounds are known, only how much each variable matters.
/// They minimise the product criterion with the kernel 4 b_j² odd(x) + b_j² even(x).
/// </summary>
internal static class TentRule
{
    // A variable of no weight at all would be left out of the search.
    private const double LeastImportance = 1e-20;

    private static readonly (Wide Weight, Kernel Kernel) Shape = TentKernels.OfSquares.Mix(4, 1, isShared: true);

    /// <summary>For b_j² = 1/j, which falls slowly enough that no variable is neglected.</summary>
    public static Criterion GeneralPurpose => For(j => 1.0 / j);

    /// <summary>
    /// An embedded vector for the levels 2^first to 2^last. The importances b_j are best in falling order.
    /// </summary>
    public static long[] Build(double[] importances, int first, int last, Execution execution) =>
        Search(importances, first, last, null, execution);

    /// <summary>A vector for the levels up to 2^last that has the same points as the given one up to 2^built.</summary>
    public static long[] Grow(
        IReadOnlyList<long> vector,
        double[] importances,
        int built,
        int last,
        Execution execution) =>
        Search(importances, built + 1, last, vector, execution);

    private static long[] Search(
        double[] importances,
        int first,
        int last,
        IReadOnlyList<long>? kept,
        Execution execution)
    {
        Criterion criterion = For(j => Math.Pow(Math.Max(importances[j - 1], LeastImportance), 2));
        var job = new CbcJob(1L << last, importances.Length);
        return job.Dimension == 1
            ? [1]
            : [.. EmbeddedCbc.Run(job, 1L << first, criterion, LevelGoal.SumOfRatiosToBest, execution, kept)];
    }

    private static KernelWeights For(Func<int, double> squaredImportance) =>
        new(
            new PodWeights(Sequence.FromFunction("Weight", j => Shape.Weight * squaredImportance(j)), null),
            Shape.Kernel);
}
