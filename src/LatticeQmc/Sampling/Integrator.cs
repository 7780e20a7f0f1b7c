namespace LatticeQmc;

/// <summary>
/// Averages an integrand over a rule's shifts: on all its points, or level by level until a tolerance is met.
/// </summary>
internal sealed class Integrator
{
    private readonly IntegrationRequest _request;
    private readonly Placement _placement;
    private readonly Stage[] _stages;
    private readonly Sampler _sampler;
    private readonly Execution _execution;
    private readonly Action<LatticeEstimate[]>? _onLevel;
    private readonly ShiftTotals _totals;

    private Integrator(
        LatticeRule rule,
        IntegrationRequest request,
        Sampler sampler,
        Execution execution,
        Action<LatticeEstimate[]>? onLevel)
    {
        (_placement, _stages) = Check(rule, request);
        (_request, _sampler, _execution, _onLevel) = (request, sampler, execution, onLevel);
        _totals = new(_placement, request.ShiftCount, request.Seed);
    }

    private int LevelChoices => _request.Tolerance.IsGiven ? _stages.Length : 1;

    /// <summary>Refuses a request that cannot be carried out. The stages are those that fit the budget.</summary>
    public static (Placement Placement, Stage[] Stages) Check(LatticeRule rule, IntegrationRequest request)
    {
        request.Check();
        long budget = request.MaximumEvaluation ?? long.MaxValue;
        Stage[] stages = Stage.Of(rule.Definition);
        long least = stages[0].End * request.ShiftCount;
        if (least > budget)
        {
            throw new LatticeInputException(
                nameof(request.MaximumEvaluation),
                $"{budget} is too few for {stages[0].End} points under each of {request.ShiftCount} shifts.",
                $"Give at least {least}, or fewer shifts, or a smaller rule.");
        }

        var placement = new Placement(rule, request.Transform, request.Inputs);
        return (placement, Array.FindAll(stages, stage => stage.End * request.ShiftCount <= budget));
    }

    /// <summary>One estimate for each output. A listener hears those of every level, the last included.</summary>
    public static LatticeEstimate[] Run(
        LatticeRule rule,
        IntegrationRequest request,
        Sampler sampler,
        Execution execution,
        Action<LatticeEstimate[]>? onLevel = null)
    {
        var integrator = new Integrator(rule, request, sampler, execution, onLevel);
        LatticeEstimate[] estimates = request.Tolerance.IsGiven
            ? integrator.UntilTolerance()
            : integrator.Through(integrator._stages);
        if (request.Tolerance.IsGiven || !sampler.Shape.IsPlainlyConstant)
        {
            integrator._totals.WarnOfConstants(estimates, execution);
        }

        return EstimateGuarantee.Add(estimates, integrator._placement, integrator.LevelChoices, execution);
    }

    /// <summary>
    /// The stages run as one phase, so that no evaluator waits at the end of each. They are booked in order.
    /// </summary>
    private LatticeEstimate[] Through(Stage[] stages)
    {
        ShiftTotals[] totals =
            Array.ConvertAll(stages, _ => new ShiftTotals(_placement, _request.ShiftCount, _request.Seed));
        LatticeEstimate[] estimates = [];
        int next = 0;
        _sampler.Run(new RulePhase(_placement, stages, _request.Seed, _request.ShiftCount), finished =>
        {
            int rank = Array.FindIndex(stages, stage => finished.Batch.Start < stage.End);
            totals[rank].Add(finished.Batch.Series, finished.Totals!);
            while (next < stages.Length && totals[next].Count == stages[next].Count * _request.ShiftCount)
            {
                _totals.Add(totals[next++]);
                estimates = _totals.Estimates(_sampler.Outputs);
                Report(estimates);
            }
        });
        return estimates;
    }

    private LatticeEstimate[] UntilTolerance()
    {
        Tolerance tolerance = _request.Tolerance;
        LatticeEstimate[] estimates = [];
        foreach (Stage stage in _stages)
        {
            estimates = Through([stage]);
            if (estimates.All(tolerance.IsMetBy))
            {
                break;
            }
        }

        foreach (LatticeEstimate missed in estimates.Where(estimate => !tolerance.Covers(estimate)))
        {
            WarnRanOut(missed);
        }

        bool HasConverged(int output) => tolerance.Covers(estimates[output]) && _totals.Varies(output);
        return [.. estimates.Select((estimate, output) => estimate with { Converged = HasConverged(output) })];
    }

    private void Report(LatticeEstimate[] estimates)
    {
        foreach (LatticeEstimate estimate in estimates)
        {
            string output = estimate.Output is null ? "" : $", {estimate.Output}";
            FormattableString interval = estimate.ShiftCount > 1
                ? (FormattableString)$" ± {Estimator.HalfWidth(estimate):0.00e+00}"
                : $"";
            FormattableString tolerance = _request.Tolerance.IsGiven
                ? (FormattableString)$", and the tolerance is {_request.Tolerance.For(estimate.Estimate):0.00e+00}"
                : $"";
            _execution.Verbose($"n = {estimate.PointCount}{output}: {estimate.Estimate}{interval}{tolerance}.");
        }

        // What there is to warn of is said once, of the last level.
        _onLevel?.Invoke(_request.BoundsEveryLevel
            ? EstimateGuarantee.Add(estimates, _placement, LevelChoices, _execution with { OnWarning = null })
            : estimates);
    }

    private void WarnRanOut(LatticeEstimate estimate)
    {
        bool isBudgetSpent = estimate.PointCount < _placement.Rule.PointCount;
        string remedy = (isBudgetSpent, _stages.Length) switch
        {
            (true, _) => "Raise -MaximumEvaluation.",
            (false, 1) => "Only an embedded rule (New-LatticeRule -MinimumPointCount) can double its points.",
            _ => "Use a rule with more points, or more shifts.",
        };
        string advice = _request.Tolerance.AdviceFor(estimate) ?? remedy;
        string whose = estimate.Output is null ? "" : $" of {NumberText.Quote(estimate.Output)}";
        double tolerance = _request.Tolerance.For(estimate.Estimate);
        FormattableString gap =
            $"the interval{whose} is ± {Estimator.HalfWidth(estimate):0.00e+00} and the tolerance {tolerance:0.00e+00}";
        string spent = isBudgetSpent ? "budget" : "rule";
        _execution.Warn($"The {spent} ran out at {estimate.PointCount} points, where {gap}. {advice}");
    }
}
