namespace LatticeQmc;

/// <summary>Finds the vector for one point count, by the search that suits what is promised.</summary>
internal static class RuleSearch
{
    public static RuleDefinition Run(CbcJob job, RuleRequest request, Execution execution)
    {
        job.Checked();
        RuleDefinition.CheckLevels(request.MinimumPointCount, job.PointCount);
        Promise promise = request.PromiseFor(job.Dimension);
        Criterion? promised = promise.Criterion;
        Criterion criterion = promised ?? TentRule.GeneralPurpose;
        IReadOnlyList<long> vector = request.MinimumPointCount is long minimum
            ? EmbeddedCbc.Run(job, minimum, criterion, LevelGoal.WorstRatioToDedicated, execution)
            : PlainCbc.Run(job, criterion, execution);
        if (promised is null)
        {
            return request.Define(job.PointCount, vector, ConstructionMethod.GeneralPurpose, promise with { PrefersTent = true });
        }

        return request.Define(job.PointCount, vector, promise.Weights is null ? ConstructionMethod.Direct : ConstructionMethod.Cbc, promise);
    }
}
