namespace LatticeQmc;

/// <summary>
/// One vector for every power of two in a range. Each component minimises a <see cref="LevelGoal"/>. One level often
/// decides that, so many candidates tie; of those, the best for the largest level wins.
/// </summary>
internal static class EmbeddedCbc
{
    /// <param name="job">The size of the largest level.</param>
    /// <param name="minimumPointCount">The smallest level.</param>
    /// <param name="criterion">e².</param>
    /// <param name="goal">How the levels are weighed against each other.</param>
    /// <param name="execution">How the job runs.</param>
    /// <param name="kept">A vector for half the smallest level, whose points the result must keep.</param>
    public static IReadOnlyList<long> Run(
        CbcJob job,
        long minimumPointCount,
        Criterion criterion,
        LevelGoal goal,
        Execution execution,
        IReadOnlyList<long>? kept = null)
    {
        Recurrence recurrence = CbcSearch.RecurrenceFor(criterion, job.Dimension, job.PointCount);
        using var plan = new SearchPlan(job.PointCount, CbcSearch.RowsFor(recurrence, job.PointCount), execution);
        PointGroup[] levels =
            Array.FindAll(plan.Groups, group => group.Modulus >= minimumPointCount && !group.IsConstant);
        Wide[] errors =
            Array.ConvertAll(levels, level => SquaredError.Of(level.Modulus, job.Start, criterion, execution));
        DedicatedErrors? dedicated = goal == LevelGoal.WorstRatioToDedicated ? new(plan, levels, recurrence) : null;

        using var search = new CbcSearch(plan, job.PointCount, recurrence, job.Distinct);
        while (search.Vector.Count < job.Dimension)
        {
            int j = search.Vector.Count;
            Wide weight = recurrence.Weights[j];
            if (j < job.Start.Count)
            {
                search.Append(job.Start[j], weight);
                continue;
            }

            Scores scores = search.Score();
            var table = new LevelTable(plan, scores, goal);
            if (kept is not null)
            {
                table.AllowOnly(kept[j], minimumPointCount / 2);
            }

            for (int level = 0; level < levels.Length; level++)
            {
                Wide yardstick = dedicated?.Of(level, j) ?? errors[level] + (weight * scores.LeastGain(levels[level]));
                table.Include(levels[level], errors[level], weight, yardstick);
            }

            if (table.BestSlot(dedicated?.RelativeDoubt(j) ?? 0) is not int slot)
            {
                dedicated!.RemoveDoubt();
                continue;
            }

            for (int level = 0; level < levels.Length; level++)
            {
                errors[level] += weight * scores.Gain(levels[level], slot % levels[level].Shape.Elements);
            }

            long component = scores.Top.Candidate(slot);
            bool isMirrored = kept is not null && (component - kept[j]) % (minimumPointCount / 2) != 0;
            search.Append(isMirrored ? job.PointCount - component : component, weight);
        }

        return search.Vector;
    }
}
