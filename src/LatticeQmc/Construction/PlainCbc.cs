namespace LatticeQmc;

/// <summary>
/// Gilbert, Kuo and Sloan's Algorithm 1: each component minimises e²(γ), with the earlier ones fixed.
/// With γ = β it minimises the guarantee itself, which is the direct construction.
/// </summary>
internal static class PlainCbc
{
    public static IReadOnlyList<long> Run(CbcJob job, Criterion criterion, Execution execution)
    {
        if (job.Dimension == 1 && job.PointCount <= Limits.ConstructedPointCount)
        {
            // There is nothing to choose, so no reason to plan a search.
            return job.Start;
        }

        Recurrence recurrence = CbcSearch.RecurrenceFor(criterion, job.Dimension, job.PointCount);
        using var plan = new SearchPlan(job.PointCount, CbcSearch.RowsFor(recurrence, job.PointCount), execution);
        return Run(job, recurrence, plan);
    }

    public static IReadOnlyList<long> Run(CbcJob job, Recurrence recurrence, SearchPlan plan)
    {
        using var search = new CbcSearch(plan, job.PointCount, recurrence, job.Distinct);
        for (int j = 0; j < job.Dimension; j++)
        {
            long component = j < job.Start.Count ? job.Start[j] : search.BestByShortlist().Component;
            search.Append(component, recurrence.Weights[j]);
        }

        return search.Vector;
    }
}
