namespace LatticeQmc;

/// <summary>
/// One vector for every power of two in a range, after Cools, Kuo and Nuyens. Each component minimises the worst ratio,
/// over the levels, of e² to that of a dedicated CBC rule. One level sets that ratio, so many candidates tie;
/// of those, the best for the largest level wins.
/// </summary>
internal static unsafe class EmbeddedCbc
{
    public static IReadOnlyList<long> Run(CbcJob job, long minimumPointCount, Weights weights, Execution execution)
    {
        Recurrence recurrence = CbcSearch.RecurrenceFor(weights, job.Dimension, job.PointCount);
        using var plan = new SearchPlan(job.PointCount, recurrence.SourceRows - 1, execution);
        Level[] levels = Array.ConvertAll(
            Array.FindAll(plan.Groups, group => group.Modulus >= minimumPointCount && !group.IsConstant),
            group => new Level(group, DedicatedErrors(plan, group.Modulus, recurrence)) { Error = SquaredError.Of(group.Modulus, job.Start, weights, execution) });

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
            KeepLeastWorstRatio(scores, levels, j, weight, plan);
            int slot = scores.BestSlot();
            foreach (Level level in levels)
            {
                level.Error += weight * scores.Gain(level.Group, slot % level.Group.Shape.Elements);
            }

            search.Append(scores.Top.Candidate(slot), weight);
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

    /// <summary>Slot y of a level is slot y mod m of the level below, so the worst ratio is carried up a level at a time.</summary>
    private static void KeepLeastWorstRatio(Scores scores, Level[] levels, int j, Wide weight, SearchPlan plan)
    {
        double margin = 0;
        PointGroup? below = null;
        foreach (Level level in levels)
        {
            (Wide gainOffset, Wide gainSlope) = scores.Line(level.Group);
            double offset = ((level.Error + (weight * gainOffset)) / level.Dedicated[j]).ToDouble(), slope = (weight * gainSlope / level.Dedicated[j]).ToDouble();
            if (!(slope > 0 && double.IsFinite(slope + offset)))
            {
                // The component changes no ratio.
                return;
            }

            margin = Math.Max(margin, (slope * scores.TieWidth(level.Group)) + Math.ScaleB(Math.Abs(offset), -48));
            RaiseWorstRatio(level.Group, below, offset, slope, plan);
            below = level.Group;
        }

        if (below is not null)
        {
            scores.KeepOnlyLeast(below.Correlator.Spare, margin);
        }
    }

    private static void RaiseWorstRatio(PointGroup level, PointGroup? below, double offset, double slope, SearchPlan plan)
    {
        double* worst = level.Correlator.Spare, worstBelow = (below ?? level).Correlator.Spare;
        int period = (below ?? level).Shape.Elements, piece = Math.Min(period, PointGroup.Piece);
        if (below is null)
        {
            new Span<double>(worst, period).Clear();
        }

        SearchPlan.ExecutionFor(level.Modulus, plan.Execution).For(level.Shape.Elements / piece, (index, _) =>
            plan.SpanRoutines.MaxWithLine(worst + (index * piece), worstBelow + (index * piece % period), level.Correlator.Data + (index * piece), offset, slope, piece));
    }

    private sealed record Level(PointGroup Group, Wide[] Dedicated)
    {
        /// <summary>e² of the components chosen so far.</summary>
        public Wide Error { get; set; }
    }
}
