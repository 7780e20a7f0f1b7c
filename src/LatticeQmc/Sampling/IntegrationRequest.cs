namespace LatticeQmc;

/// <summary>
/// Everything besides the rule and the integrand that decides an estimate. A null transform is the rule's own.
/// </summary>
internal sealed record IntegrationRequest(
    long Seed,
    int ShiftCount = IntegrationRequest.DefaultShiftCount,
    PointTransform? Transform = null)
{
    public const int DefaultShiftCount = 16;

    /// <summary>Null for the rule's unit cube.</summary>
    public ModelInputs? Inputs { get; init; }

    public double? AbsoluteTolerance { get; init; }

    public double? RelativeTolerance { get; init; }

    public long? MaximumEvaluation { get; init; }

    /// <summary>Gives the levels on the way their guarantees too, which takes a pass over the points of each.</summary>
    public bool BoundsEveryLevel { get; init; }

    public Tolerance Tolerance => new(AbsoluteTolerance, RelativeTolerance);

    public void Check()
    {
        Tolerance.Check();
        if (Tolerance.IsGiven && ShiftCount < 2)
        {
            throw new LatticeInputException(
                nameof(ShiftCount),
                $"{ShiftCount} shift gives no interval to compare with a tolerance.",
                $"Give at least 2; the default is {DefaultShiftCount}.");
        }
    }
}
