namespace LatticeQmc;

/// <summary>How a budget is spent: a pilot, levels that double, and then more shifts with what is left.</summary>
/// <param name="evaluationsPerPoint">What one point of the rule costs.</param>
internal sealed class Schedule(ModelRequest request, int dimension, int evaluationsPerPoint)
{
    public const int FirstPointCount = 32;

    /// <summary>
    /// How many times narrower an interval must be for a surrogate that was fitted to the added shifts as well to be
    /// used. A seed repeats its results from release to release, so a small gain does not replace one.
    /// </summary>
    public const double LeastGainOfRefit = 5;

    // Only a budget that cannot pay for the usual first level gets one so small.
    private const int LeastPointCount = 4;

    /// <summary>What the pilot may spend, so that a level can follow.</summary>
    public long PilotBudget => request.Budget - (LeastPointCount * RoundCost);

    /// <summary>The shifts that may ever be used: twice the first number would pay for another level.</summary>
    public int MostShifts => request.ShiftCount ?? ((2 * request.Shifts) - 1);

    public long Seed => request.Seed;

    private long RoundCost => (long)request.Shifts * evaluationsPerPoint;

    /// <summary>Whether a level only adds shifts, and so many that surrogates could gain from their values.</summary>
    public static bool IsWorthRefit(Level level, Level earlier) =>
        level.PointCount == earlier.PointCount && 2 * level.ShiftCount >= 3 * earlier.ShiftCount;

    public void Check()
    {
        long pilot = Pilot.LeastCost(dimension);
        if (PilotBudget < pilot)
        {
            long level = LeastPointCount * RoundCost;
            throw new LatticeInputException(
                "MaximumEvaluation",
                $"{request.Budget} is too few: the pilot takes {pilot} evaluations, and the smallest level {level}.",
                $"Give at least {pilot + level}.");
        }
    }

    public IEnumerable<Level> Levels(Pilot pilot)
    {
        long points = (request.Budget - pilot.Evaluations) / evaluationsPerPoint;
        long last = Math.Min(1L << (int)long.Log2(points / request.Shifts), Limits.ConstructedPointCount);
        for (long pointCount = Math.Min(FirstPointCount, last); pointCount <= last; pointCount *= 2)
        {
            yield return new(pointCount, request.Shifts);
        }

        int shifts = (int)Math.Min(points / last, MostShifts);
        if (shifts > request.Shifts)
        {
            yield return new(last, shifts);
        }
    }
}
