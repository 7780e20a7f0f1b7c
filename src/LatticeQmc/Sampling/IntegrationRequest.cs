namespace LatticeQmc;

/// <summary>Everything besides the rule and the integrand that decides an estimate.</summary>
internal sealed record IntegrationRequest(long Seed, int ShiftCount = IntegrationRequest.DefaultShiftCount, PointTransform Transform = PointTransform.None)
{
    public const int DefaultShiftCount = 16;

    public double? AbsoluteTolerance { get; init; }

    public double? RelativeTolerance { get; init; }

    public bool HasTolerance => AbsoluteTolerance is not null || RelativeTolerance is not null;

    /// <summary>The half-width that is enough for an estimate. Meeting either tolerance will do.</summary>
    public double ToleranceFor(double estimate) => Math.Max(AbsoluteTolerance ?? 0, (RelativeTolerance ?? 0) * Math.Abs(estimate));

    public void Check()
    {
        CheckTolerance(nameof(AbsoluteTolerance), AbsoluteTolerance);
        CheckTolerance(nameof(RelativeTolerance), RelativeTolerance);
        if (HasTolerance && ShiftCount < 2)
        {
            throw new LatticeInputException(nameof(ShiftCount), $"{ShiftCount} shift gives no interval to compare with a tolerance.", $"Give at least 2; the default is {DefaultShiftCount}.");
        }
    }

    private static void CheckTolerance(string parameter, double? tolerance)
    {
        if (tolerance is not (null or > 0))
        {
            throw new LatticeInputException(parameter, $"{tolerance} cannot be met.", $"Give a positive number, or leave it out to use every point of the rule.");
        }
    }
}
