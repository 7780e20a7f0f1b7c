namespace LatticeQmc;

/// <summary>Decides whether one output's mean has met a run's tolerance, and says why when it has not.</summary>
internal sealed class Stopping(Study study, Response response, Tolerance tolerance, Execution execution)
{
    /// <summary>
    /// No run stops sooner by itself. In each coordinate these points are at most 2 / 512 apart, so they meet every
    /// range of one input that has a chance of 0.4% or more.
    /// </summary>
    public const int FewestPoints = 512;

    // In standard deviations. A mean this close to 0 will hardly ever meet a relative tolerance.
    private const double AsGoodAsZero = 1e-6;
    private const int FewestFailuresToTell = 4;

    private readonly LatticeEstimate _estimate = response.Estimate(execution);

    public bool IsMet => HasEvidence && (tolerance.Covers(_estimate) || IsZeroTo(tolerance.OfDeviationIfZero));

    /// <summary>True when more evaluations are not worth their cost.</summary>
    public bool IsSettled => response.Varies
        ? IsMet || IsHeldUpByFailures || (tolerance.IsOnlyRelative && HasEvidence && IsZeroTo(AsGoodAsZero))
        : study.Count >= Tolerance.EvaluationsToTrustAgreement;

    private double Width => Estimator.HalfWidth(_estimate);

    private double Allowed => tolerance.For(_estimate.Estimate);

    private bool HasEvidence =>
        study.Count >= FewestPoints
        && response.Varies
        && !response.MeanRestsOnFew(execution)
        && !new RareOutcome(study.Inputs!).MayEscape(study.Count);

    /// <summary>Their share does not fall with more points, and so neither does the width that they add.</summary>
    private bool IsHeldUpByFailures
    {
        get
        {
            double sampling = study.Layout.Reach * _estimate.StandardError!.Value;
            return response.FailureCount >= FewestFailuresToTell && Width - sampling > Math.Max(Allowed, 2 * sampling);
        }
    }

    public void Report()
    {
        FormattableString found = $"the mean of {response.Subject} is {_estimate.Estimate} ± {Width:0.00e+00}";
        execution.Verbose($"{study.Count} evaluations: {found}, and the tolerance is {Allowed:0.00e+00}.");
    }

    public void WarnOfShortfall()
    {
        if (!response.Varies)
        {
            Estimator.WarnNeverVaried(_estimate, execution);
        }
        else if (!IsMet)
        {
            FormattableString state = tolerance.Covers(_estimate)
                ? (FormattableString)$"too few values of {response.Subject} had been seen to trust its interval"
                : $"the interval of {response.Subject} is ± {Width:0.00e+00} and the tolerance {Allowed:0.00e+00}";
            execution.Warn($"The run ended after {study.Count} evaluations, where {state}. {Advice()}");
        }
    }

    private string Advice()
    {
        if (IsHeldUpByFailures)
        {
            return "The failed points make it so wide, and more would not help. Mend the model, or ask for less.";
        }

        if (response.MeanRestsOnFew(execution))
        {
            return "Raise -MaximumEvaluation, or narrow the inputs to where the output varies.";
        }

        return tolerance.Covers(_estimate)
            ? "Raise -MaximumEvaluation."
            : tolerance.AdviceFor(_estimate) ?? "Raise -MaximumEvaluation, or loosen the tolerance.";
    }

    /// <summary>Whether the interval holds 0, and is narrower than so many standard deviations of the values.</summary>
    private bool IsZeroTo(double deviations) =>
        Math.Abs(_estimate.Estimate) <= Width
        && Width < deviations * Math.Abs(study.Inputs!.Volume) * response.Deviation;
}
