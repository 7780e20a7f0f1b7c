namespace LatticeQmc;

/// <summary>
/// Averages an integrand over a rule's shifts: on all its points, or level by level until a tolerance is met.
/// </summary>
internal sealed class Integrator : ILevelMethod<LatticeEstimate[]>
{
    private readonly IntegrationRequest _request;
    private readonly Placement _placement;
    private readonly Level[] _levels;
    private readonly Sampler _sampler;
    private readonly Execution _execution;
    private readonly Action<LatticeEstimate[]>? _onLevel;
    private readonly RuleSums _sums;

    private Integrator(
        LatticeRule rule,
        IntegrationRequest request,
        Sampler sampler,
        Execution execution,
        Action<LatticeEstimate[]>? onLevel)
    {
        (_placement, _levels) = Check(rule, request);
        (_request, _sampler, _execution, _onLevel) = (request, sampler, execution, onLevel);
        _sums = new(_placement, request.ShiftCount, request.Seed);
    }

    private Tolerance Tolerance => _request.Tolerance;

    private int LevelChoices => Tolerance.IsGiven ? _levels.Length : 1;

    /// <summary>Refuses a request that cannot be carried out. The levels are those that fit the budget.</summary>
    public static (Placement Placement, Level[] Levels) Check(LatticeRule rule, IntegrationRequest request)
    {
        request.Check();
        long budget = request.MaximumEvaluation ?? long.MaxValue;
        Level[] levels = [.. rule.Definition.Levels().Select(points => new Level(points, request.ShiftCount))];
        if (levels[0].Size > budget)
        {
            throw new LatticeInputException(
                nameof(request.MaximumEvaluation),
                $"{budget} is too few for {levels[0].PointCount} points under each of {request.ShiftCount} shifts.",
                $"Give at least {levels[0].Size}, or fewer shifts, or a smaller rule.");
        }

        var placement = new Placement(rule, request.Transform, request.Inputs);
        return (placement, Array.FindAll(levels, level => level.Size <= budget));
    }

    /// <summary>One estimate for each output. A listener hears those of every level, the last included.</summary>
    public static LatticeEstimate[] Run(
        LatticeRule rule,
        IntegrationRequest request,
        Sampler sampler,
        Execution execution,
        Action<LatticeEstimate[]>? onLevel = null)
    {
        var method = new Integrator(rule, request, sampler, execution, onLevel);
        LatticeEstimate[] last = LevelLoop.Run(method, execution, method.Report);
        LatticeEstimate[] estimates = method._sums.Review.Final(last);
        if (request.Tolerance.IsGiven)
        {
            estimates = method.WithVerdicts(estimates, last);
        }

        if (request.Tolerance.IsGiven || !sampler.Shape.IsPlainlyConstant)
        {
            method._sums.WarnOfConstants(last, execution);
        }

        return EstimateGuarantee.Add(estimates, method._placement, method.LevelChoices, execution);
    }

    /// <summary>Without a tolerance there is nothing to decide on the way to the last level.</summary>
    public IEnumerable<Level> Levels() => Tolerance.IsGiven ? _levels : [_levels[^1]];

    /// <summary>
    /// Levels on the way run in the same phase, so that no evaluator waits at the end of each. They are reported in
    /// order, as each becomes whole.
    /// </summary>
    public void Evaluate(Level level, Level earlier)
    {
        Level[] added = Array.FindAll(_levels, own => own.Size > earlier.Size && own.Size <= level.Size);
        long[] missing = Array.ConvertAll(added, own => own.Size - earlier.Size);
        int next = 0;
        _sampler.Run(new RulePhase(_placement, added, _request.Seed), finished =>
        {
            _sums.Add(finished.Batch.Series, finished.Totals!, finished.Batch.Start);
            for (int rank = added.Length - 1; rank >= 0 && finished.Batch.Start < added[rank].PointCount; rank--)
            {
                missing[rank] -= finished.Batch.Count;
            }

            while (next < added.Length - 1 && missing[next] == 0)
            {
                Report(Assess(added[next++]));
            }
        });
    }

    public LatticeEstimate[] Assess(Level level) => _sums.Assess(_sampler.Outputs, level);

    public bool IsSettled(LatticeEstimate[] result) =>
        Tolerance.IsGiven && _sums.Review.Settles(result, result.All(Tolerance.IsMetBy));

    /// <param name="estimates">Those to report, which the last level may only have confirmed.</param>
    private LatticeEstimate[] WithVerdicts(LatticeEstimate[] estimates, LatticeEstimate[] last)
    {
        for (int output = 0; output < estimates.Length; output++)
        {
            bool isTrusted = _sums.Review.IsTrusted(last[output], output);
            bool isMet = Tolerance.Covers(_sums.Review.Held(output) ?? last[output]);
            if (isTrusted && !isMet)
            {
                WarnRanOut(last[output]);
            }

            estimates[output] = estimates[output] with { Converged = isTrusted && isMet && _sums.Varies(output) };
        }

        return estimates;
    }

    private void Report(LatticeEstimate[] estimates)
    {
        foreach (LatticeEstimate estimate in estimates)
        {
            string output = estimate.Output is null ? "" : $", {estimate.Output}";
            FormattableString interval = estimate.ShiftCount > 1
                ? (FormattableString)$" ± {Estimator.HalfWidth(estimate):0.00e+00}"
                : $"";
            FormattableString tolerance = Tolerance.IsGiven
                ? (FormattableString)$", and the tolerance is {Tolerance.For(estimate.Estimate):0.00e+00}"
                : $"";
            _execution.Verbose($"n = {estimate.PointCount}{output}: {estimate.Estimate}{interval}{tolerance}.");
        }

        // What there is to warn of is said once, of the last level.
        estimates = _sums.Review.Interim(estimates);
        _onLevel?.Invoke(_request.BoundsEveryLevel
            ? EstimateGuarantee.Add(estimates, _placement, LevelChoices, _execution with { OnWarning = null })
            : estimates);
    }

    private void WarnRanOut(LatticeEstimate estimate)
    {
        bool isBudgetSpent = estimate.PointCount < _placement.Rule.PointCount;
        string remedy = (isBudgetSpent, _levels.Length) switch
        {
            (true, _) => "Raise -MaximumEvaluation.",
            (false, 1) => "Only an embedded rule (New-LatticeRule -MinimumPointCount) can double its points.",
            _ => "Use a rule with more points, or more shifts.",
        };
        string advice = Tolerance.AdviceFor(estimate) ?? remedy;
        string whose = estimate.Output is null ? "" : $" of {NumberText.Quote(estimate.Output)}";
        double tolerance = Tolerance.For(estimate.Estimate);
        FormattableString gap =
            $"the interval{whose} is ± {Estimator.HalfWidth(estimate):0.00e+00} and the tolerance {tolerance:0.00e+00}";
        string spent = isBudgetSpent ? "budget" : "rule";
        _execution.Warn($"The {spent} ran out at {estimate.PointCount} points, where {gap}. {advice}");
    }
}
