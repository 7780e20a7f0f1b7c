namespace LatticeQmc;

/// <summary>What the user asks of a method that has only the model to go on.</summary>
internal sealed record ModelRequest(long Seed)
{
    public const long DefaultMaximumEvaluation = 1L << 20;

    /// <summary>
    /// Errors fall faster with more points than with more shifts, so there are just enough for an interval.
    /// </summary>
    public const int DefaultShiftCount = 8;

    public double? AbsoluteTolerance { get; init; }

    public double? RelativeTolerance { get; init; }

    /// <summary>The budget, pilot included.</summary>
    public long? MaximumEvaluation { get; init; }

    public int? ShiftCount { get; init; }

    /// <summary>
    /// For sensitivity: a rule of the user's, with two coordinates for each variable. All its points are used.
    /// </summary>
    public LatticeRule? Rule { get; init; }

    public long Budget => MaximumEvaluation ?? DefaultMaximumEvaluation;

    public int Shifts => ShiftCount ?? DefaultShiftCount;

    /// <summary>
    /// The tolerance given, or else the method's own. A budget given alone is spent, with no tolerance.
    /// </summary>
    public Tolerance ToleranceOr(Tolerance standard)
    {
        var given = new Tolerance(AbsoluteTolerance, RelativeTolerance);
        return given.IsGiven || MaximumEvaluation is not null || Rule is not null ? given : standard;
    }

    public void Check()
    {
        new Tolerance(AbsoluteTolerance, RelativeTolerance).Check();
        if (Shifts < 2)
        {
            throw new LatticeInputException(
                nameof(ShiftCount),
                $"{Shifts} shift gives no standard error.",
                $"Give at least 2; the default is {DefaultShiftCount}.");
        }
    }
}
