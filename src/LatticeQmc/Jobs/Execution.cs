namespace LatticeQmc;

/// <summary>
/// How a job runs: its threads, its cancellation and who hears from it. None of this changes a result.
/// The listeners are only ever called on the thread that started the job.
/// </summary>
internal sealed record Execution
{
    public static Execution Default { get; } = new();

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Which <see cref="ILanes{T}"/> type the routines use.</summary>
    public Type LaneType { get; init; } = Lanes.Widest;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Hears an activity and the fraction of it done. Called often: the listener throttles.</summary>
    public Action<string, double>? OnProgress { get; init; }

    public Action<string>? OnVerbose { get; init; }

    public Action<string>? OnWarning { get; init; }

    public void Progress(string activity, double fraction)
    {
        Cancellation.ThrowIfCancellationRequested();
        OnProgress?.Invoke(activity, fraction);
    }

    /// <summary>The same items, in a loop that a cancellation ends.</summary>
    public IEnumerable<T> Stoppable<T>(IEnumerable<T> items)
    {
        foreach (T item in items)
        {
            Cancellation.ThrowIfCancellationRequested();
            yield return item;
        }
    }

    public void Verbose(FormattableString message) => OnVerbose?.Invoke(FormattableString.Invariant(message));

    public void Warn(FormattableString message) => OnWarning?.Invoke(FormattableString.Invariant(message));

    /// <summary>
    /// Runs <c>body(item, worker)</c> for every item, in no set order. Workers are numbered below
    /// <see cref="Threads"/>, and worker 0 is the calling thread.
    /// </summary>
    public void For(int count, Action<int, int> body) =>
        SharedLoop.Run(count, Math.Min(Threads, count), body, Cancellation);
}
