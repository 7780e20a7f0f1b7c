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
        CbcJob job, long minimumPointCount, Criterion criterion, LevelGoal goal, Execution execution, IReadOnlyList<long>? kept = null)
    {
        Recurrence recurrence = CbcSearch.RecurrenceFor(criterion, job.Dimension, job.PointCount);
        using var plan = new SearchPlan(job.PointCount, CbcSearch.RowsFor(recurrence, job.PointCount), execution);
        Level[] levels = Array.ConvertAll(
            Array.FindAll(plan.Groups, group => group.Modulus >= minimumPointCount && !group.IsConstant),
            group => new Level(group, goal == LevelGoal.WorstRatioToDedicated ? DedicatedErrors(plan, group.Modulus, recurrence) : null)
            {
                Error = SquaredError.Of(group.Modulus, job.Start, criterion, execution),
            });

        using var search = new CbcSearch(plan, job.PointCount, recurrence, job.Distinct);
        for (int j = 0; j < job.Dimension; j++)
        {
            Wide weight = recurrence.Weights[j];
            if (j < job.Start.Count)
            {
                search.Append(job.Start[j], weight);
                continue;
            }

            Scores scores = search.Score();
            var table = new LevelTable(plan, goal);
            if (kept is not null)
            {
                table.AllowOnly(kept[j], minimumPointCount / 2);
            }

            KeepLeast(table, scores, levels, j, weight);
            int slot = scores.BestSlot();
            foreach (Level level in levels)
            {
                level.Error += weight * scores.Gain(level.Group, slot % level.Group.Shape.Elements);
            }

            long component = scores.Top.Candidate(slot);
            bool isMirrored = kept is not null && (component - kept[j]) % (minimumPointCount / 2) != 0;
            search.Append(isMirrored ? job.PointCount - component : component, weight);
        }

        return search.Vector;
    }

    /// <summary>e² of each prefix of a plain CBC rule.</summary>
    private static Wide[] DedicatedErrors(SearchPlan plan, long pointCount, Recurrence recurrence)
    {
        using var search = new CbcSearch(plan, pointCount, recurrence, distinct: false);
        var errors = new Wide[recurrence.Dimension];
        for (int j = 0; j < errors.Length; j++)
        {
            Choice choice = search.Best();
            errors[j] = (j == 0 ? Wide.Zero : errors[j - 1]) + (recurrence.Weights[j] * choice.Gain);
            search.Append(choice.Component, recurrence.Weights[j]);
        }

        return errors;
    }

    private static void KeepLeast(LevelTable table, Scores scores, Level[] levels, int j, Wide weight)
    {
        foreach (Level level in levels)
        {
            Wide yardstick = level.Dedicated?[j] ?? level.Error + (weight * scores.LeastGain(level.Group));
            (Wide gainOffset, Wide gainSlope) = scores.Line(level.Group);
            double offset = ((level.Error + (weight * gainOffset)) / yardstick).ToDouble();
            double slope = (weight * gainSlope / yardstick).ToDouble();
            if (!(slope > 0 && double.IsFinite(slope + offset)))
            {
                // The component changes no ratio.
                return;
            }

            table.Include(level.Group, offset, slope, scores.TieWidth(level.Group));
        }

        table.KeepOnlyLeast(scores);
    }

    private sealed record Level(PointGroup Group, Wide[]? Dedicated)
    {
        /// <summary>e² of the components chosen so far.</summary>
        public Wide Error { get; set; }
    }
}
