namespace LatticeQmc;

/// <summary>Averages an integrand over a rule's shifts: on all its points, or level by level until a tolerance is met.</summary>
internal static class Integrator
{
    public static LatticeEstimate Run(LatticeRule rule, IntegrationRequest request, IEnumerable<Evaluator> evaluators, IBatchJournal? journal, Execution execution)
    {
        Stage[] stages = Stage.Of(rule.Definition);
        var ledger = new Ledger(request.ShiftCount, journal);
        LatticeEstimate estimate;
        using (var dispatcher = new Dispatcher(rule.Definition, request, ledger, evaluators, execution))
        {
            estimate = request.HasTolerance ? UntilTolerance(stages, request, ledger, dispatcher, execution) : Through(stages, request, ledger, dispatcher);
        }

        return Estimator.WithGuarantee(estimate, rule, request.Transform, request.HasTolerance ? stages.Length : 1, execution);
    }

    private static LatticeEstimate Through(Stage[] stages, IntegrationRequest request, Ledger ledger, Dispatcher dispatcher)
    {
        Array.ForEach(stages, ledger.Open);
        dispatcher.Finish();
        return Estimator.FromSums(ledger.Sums, stages[^1].End, request.Seed);
    }

    private static LatticeEstimate UntilTolerance(Stage[] stages, IntegrationRequest request, Ledger ledger, Dispatcher dispatcher, Execution execution)
    {
        for (int rank = 0; ; rank++)
        {
            LatticeEstimate estimate = Through([stages[rank]], request, ledger, dispatcher);
            double halfWidth = Estimator.HalfWidth(estimate.StandardError!.Value, estimate.ShiftCount);
            double tolerance = request.ToleranceFor(estimate.Estimate);
            execution.Verbose($"n = {estimate.PointCount}: {estimate.Estimate} ± {halfWidth:0.00e+00}, and the tolerance is {tolerance:0.00e+00}.");
            if (halfWidth <= tolerance)
            {
                return estimate with { Converged = true };
            }

            if (rank == stages.Length - 1)
            {
                string remedy = rank == 0 ? "Only an embedded rule (New-LatticeRule -MinimumPointCount) can double its points" : "Use a rule with more points, or more shifts";
                execution.Warn($"The rule ran out at {estimate.PointCount} points, where the interval is ± {halfWidth:0.00e+00} and the tolerance {tolerance:0.00e+00}. {remedy}.");
                return estimate with { Converged = false };
            }
        }
    }
}
