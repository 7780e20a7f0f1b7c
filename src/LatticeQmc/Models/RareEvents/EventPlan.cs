namespace LatticeQmc;

/// <summary>
/// How one output's budget is spent. From 4096 evaluations on, only the end of a slow search depends on it, so a
/// larger budget resumes from the checkpoint of a smaller one.
/// </summary>
internal sealed record EventPlan(long Budget, int RoundSize)
{
    public const int LeastBudget = 128;

    private const int UsualRounds = 16;
    private const int LargestRound = 256;
    public const int LongestSearch = 8192;

    /// <summary>The scouts that come before anything is fitted.</summary>
    public int Opening => 2 * RoundSize;

    public int ShortestLearning => UsualRounds / 2 * RoundSize;

    /// <summary>For an event that is slow to be reached.</summary>
    public long LongestLearning => Math.Min(Budget / 4 * 3, LongestSearch);

    public static EventPlan For(long budget, Tolerance tolerance, int dimension)
    {
        // A rough answer should not have to wait for sixteen large rounds.
        int largest = tolerance.Relative >= 0.05 ? Math.Clamp(8 * dimension, 64, LargestRound) : LargestRound;
        return new(budget, (int)Math.Min(budget / UsualRounds, largest));
    }
}
