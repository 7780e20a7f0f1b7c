namespace LatticeQmc;

/// <summary>The half-width of an interval that is enough. Meeting either part will do.</summary>
internal sealed record Tolerance(double? Absolute, double? Relative)
{
    /// <summary>
    /// Shifts that agree exactly may all have missed something, so they count as convergence only from here on.
    /// This many points miss a region of one part in a thousand about once in 3,600 runs.
    /// </summary>
    public const long EvaluationsToTrustAgreement = 8192;

    /// <summary>For a mean that may be 0: the half-width that is enough, in standard deviations of values.</summary>
    public double OfDeviationIfZero { get; init; }

    public bool IsGiven => Absolute is not null || Relative is not null;

    public bool IsOnlyRelative => Absolute is null or 0;

    public double For(double estimate) => Math.Max(Absolute ?? 0, (Relative ?? 0) * Math.Abs(estimate));

    public bool Covers(LatticeEstimate estimate) => Estimator.HalfWidth(estimate) <= For(estimate.Estimate);

    public bool IsMetBy(LatticeEstimate estimate) =>
        Covers(estimate) && (estimate.StandardError > 0 || estimate.Evaluations >= EvaluationsToTrustAgreement);

    /// <summary>A sentence on why more points are unlikely to meet the tolerance, or null when they may.</summary>
    public string? AdviceFor(LatticeEstimate estimate)
    {
        // Twice the interval, since one zero integral in twenty lies outside its own.
        bool mayBeZero = Math.Abs(estimate.Estimate) <= 2 * Estimator.HalfWidth(estimate);
        if (mayBeZero && IsOnlyRelative)
        {
            return "The integral may be 0, which no relative tolerance can meet: give -AbsoluteTolerance.";
        }

        const string Remedy = "ask for less, or subtract the function's large offset";
        return For(estimate.Estimate) < Estimator.Rounding(estimate.Estimate)
            ? $"That is below the rounding of the estimate itself: {Remedy}."
            : null;
    }

    public void Check()
    {
        CheckPart("AbsoluteTolerance", Absolute, Relative);
        CheckPart("RelativeTolerance", Relative, Absolute);
    }

    private static void CheckPart(string parameter, double? part, double? other)
    {
        if (part is null or > 0 || (part == 0 && other > 0))
        {
            return;
        }

        throw new LatticeInputException(
            parameter,
            $"{part} cannot be met.",
            $"Give a positive number, or leave it out.");
    }
}
