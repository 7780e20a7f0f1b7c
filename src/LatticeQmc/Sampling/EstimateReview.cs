namespace LatticeQmc;

/// <summary>
/// Holds the estimates of each level against their <see cref="Evidence"/>. It says when a tolerance may be believed,
/// and what is reported and warned of in the end.
/// </summary>
internal sealed class EstimateReview(ModelInputs inputs)
{
    private readonly Confirmation<LatticeEstimate> _confirmation = new();
    private readonly RareOutcome _rare = new(inputs);
    private Evidence[] _evidence = [];

    /// <summary>True when a variable has not yet changed any output, which a rare event would explain.</summary>
    public bool HasIdleVariable { get; init; }

    private long Points => _evidence[0].Values.Count;

    /// <summary>The output's estimate that waits to be confirmed, if any.</summary>
    public LatticeEstimate? Held(int output) => _confirmation.Held?[output];

    /// <summary>Takes the evidence of the newest level, to which the other members then refer.</summary>
    public void Hear(Evidence[] evidence) => _evidence = evidence;

    public bool Settles(LatticeEstimate[] estimates, bool meetsTolerance) => _confirmation.Settles(
        estimates,
        meetsTolerance,
        IsDoubted(estimates),
        output => _evidence[output].Agrees(Held(output)!, estimates[output]));

    /// <summary>The estimates of a level on the way, as a listener should see them.</summary>
    public LatticeEstimate[] Interim(LatticeEstimate[] estimates)
    {
        bool isDoubted = Array.Exists(estimates, estimate => estimate.Converged == true) && IsDoubted(estimates);
        return [.. estimates.Select((estimate, output) => Shown(estimate, output, isTrusted: !isDoubted))];
    }

    /// <summary>The estimates to report: the held ones, if the last level has not overturned them.</summary>
    public LatticeEstimate[] Final(LatticeEstimate[] last)
    {
        bool[] isTrusted = [.. last.Select((estimate, output) => IsTrusted(estimate, output))];
        LatticeEstimate[] chosen = _confirmation.Held is { } held && !isTrusted.Contains(false)
            ? Array.ConvertAll(held, estimate => estimate with { Evaluations = last[0].Evaluations })
            : last;
        return [.. chosen.Select((estimate, output) => Shown(estimate, output, isTrusted[output]))];
    }

    /// <summary>Whether the values of the newest level are enough for the output's interval to mean anything.</summary>
    public bool IsTrusted(LatticeEstimate estimate, int output) =>
        !_rare.MayEscape(Points) && !_evidence[output].IsTooLittle(estimate);

    /// <summary>Says why each estimate of the last level that is not trusted is not.</summary>
    public void Warn(LatticeEstimate[] last, Execution execution)
    {
        if (_rare.MayEscape(Points))
        {
            _rare.Warn(Points, execution);
            return;
        }

        foreach (LatticeEstimate estimate in last.Where((estimate, output) => !IsTrusted(estimate, output)))
        {
            Evidence.WarnTooLittle(estimate, execution);
        }
    }

    private bool IsDoubted(LatticeEstimate[] estimates) =>
        _rare.MayEscape(Points)
        || (HasIdleVariable && Points < Evidence.PointsToSeeRareEvents)
        || estimates.Where((estimate, output) => _evidence[output].IsDoubtful(estimate)).Any();

    private LatticeEstimate Shown(LatticeEstimate estimate, int output, bool isTrusted)
    {
        bool? converged = estimate.Converged is bool isMet ? isMet && isTrusted : null;
        return _evidence[output].Bounded(estimate) with { Converged = converged };
    }
}
