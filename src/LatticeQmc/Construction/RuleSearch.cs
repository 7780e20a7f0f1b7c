namespace LatticeQmc;

/// <summary>
/// Finds the rule for one point count, by the search that suits what is promised. It gives no warnings.
/// </summary>
internal static class RuleSearch
{
    public static LatticeRule Run(CbcJob job, RuleRequest request, Execution execution)
    {
        job.Checked();
        RuleDefinition.CheckLevels(request.MinimumPointCount, job.PointCount);
        Promise promise = request.PromiseFor(job.Dimension);
        Execution quiet = execution with { OnWarning = null };
        if (promise.Criterion is not Criterion criterion)
        {
            IReadOnlyList<long> general = Search(TentRule.GeneralPurpose);
            return Create(general, ConstructionMethod.GeneralPurpose, promise with { PrefersTent = true });
        }

        ConstructionMethod method = promise.Weights is null ? ConstructionMethod.Direct : ConstructionMethod.Cbc;
        LatticeRule rule = Create(Search(criterion), method, promise);
        if (Guarantee.WeakerThatMayWin(rule) is not Promise weaker)
        {
            return rule;
        }

        // Very large bounds make the smoother criterion useless, and a stronger promise must not get a worse guarantee.
        IReadOnlyList<long> rival = Search(weaker.Criterion!);
        return Create(rival, method, weaker).ErrorBound < rule.ErrorBound ? Create(rival, method, promise) : rule;

        IReadOnlyList<long> Search(Criterion aim) => request.MinimumPointCount is long minimum
            ? EmbeddedCbc.Run(job, minimum, aim, LevelGoal.WorstRatioToDedicated, execution)
            : PlainCbc.Run(job, aim, execution);

        LatticeRule Create(IReadOnlyList<long> vector, ConstructionMethod how, Promise promised) =>
            LatticeRule.Create(request.Define(job.PointCount, vector, how, promised), quiet);
    }
}
