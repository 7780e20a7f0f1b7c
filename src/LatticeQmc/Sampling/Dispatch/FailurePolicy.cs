namespace LatticeQmc;

/// <summary>What becomes of a point whose evaluation throws, takes too long or gives no finite numbers.</summary>
/// <param name="Skip">Records the point and goes on, where the run would otherwise end.</param>
/// <param name="MaximumRetryCount">The further tries that such a point gets first.</param>
/// <param name="Timeout">The limit for one call, or null for none.</param>
internal sealed record FailurePolicy(bool Skip, int MaximumRetryCount, TimeSpan? Timeout)
{
    public static FailurePolicy Strict { get; } = new(Skip: false, MaximumRetryCount: 0, Timeout: null);

    /// <summary>True where the cmdlet has -SkipFailure, so that an error may advise it.</summary>
    public bool OffersSkip { get; init; }

    /// <summary>False when the first failure ends the run.</summary>
    public bool GoesOn => Skip || MaximumRetryCount > 0;
}

/// <summary>A point that was skipped.</summary>
/// <param name="PhaseKey">The <see cref="PointPhase.Key"/> of its phase.</param>
/// <param name="Position">Its index in the phase, plus <see cref="PointPhase.First"/>.</param>
/// <param name="Message">What went wrong at its last try.</param>
internal sealed record PointFailure(string PhaseKey, long Position, string Message);
