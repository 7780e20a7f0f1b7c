using System.Runtime.ExceptionServices;

namespace LatticeQmc;

/// <summary>
/// How a job runs: its threads, its cancellation and who hears from it. None of this changes a result.
/// The listeners are only ever called on the thread that started the job.
/// </summary>
internal sealed record Execution
{
    public static Execution Default { get; } = new();

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Which <see cref="ILanes{T}"/> type the kernels use.</summary>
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

    public void Verbose(FormattableString message) => OnVerbose?.Invoke(FormattableString.Invariant(message));

    public void Warn(FormattableString message) => OnWarning?.Invoke(FormattableString.Invariant(message));

    /// <summary>
    /// Runs <c>body(item, worker)</c> for every item, in no set order. Workers are numbered below
    /// <see cref="Threads"/>, and worker 0 is the calling thread.
    /// </summary>
    public void For(int count, Action<int, int> body)
    {
        var loop = new SharedLoop(count, body, Cancellation);
        for (int worker = 1; worker < Math.Min(Threads, count); worker++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(loop, preferLocal: false);
        }

        loop.RunAndWait();
    }

    /// <summary>The caller waits only for items that were begun, so a busy thread pool costs speed and nothing else.</summary>
    private sealed class SharedLoop(int count, Action<int, int> body, CancellationToken cancellation) : IThreadPoolWorkItem
    {
        private int _claimed;
        private int _finished;
        private int _helpers;
        private ExceptionDispatchInfo? _failure;

        public void Execute() => Run(Interlocked.Increment(ref _helpers));

        public void RunAndWait()
        {
            Run(0);
            var spin = default(SpinWait);
            while (Volatile.Read(ref _finished) < count)
            {
                spin.SpinOnce(sleep1Threshold: 2000);
            }

            _failure?.Throw();
        }

        private void Run(int worker)
        {
            for (int item; (item = Interlocked.Increment(ref _claimed) - 1) < count; Interlocked.Increment(ref _finished))
            {
                try
                {
                    if (Volatile.Read(ref _failure) is null)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        body(item, worker);
                    }
                }
                catch (Exception failure)
                {
                    // Rethrown on the calling thread, once no worker touches the job's memory any more.
                    Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
                }
            }
        }
    }
}
