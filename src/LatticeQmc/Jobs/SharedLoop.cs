using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace LatticeQmc;

/// <summary>
/// A parallel loop for work that comes back hundreds of times a second. Unlike Parallel.For it starts each worker on
/// the same stretch of items every time, so that their memory stays in that core's cache; then it helps the others.
/// The caller waits only for items that were begun, so a busy thread pool costs speed and nothing else.
/// </summary>
internal sealed class SharedLoop : IThreadPoolWorkItem
{
    // Ints to a cache line, so that workers do not share one.
    private const int Spacing = 16;

    private readonly int _count;
    private readonly int _workers;
    private readonly Action<int, int> _body;
    private readonly CancellationToken _cancellation;
    private readonly int[] _claimed;
    private int _finished;
    private int _helpers;
    private ExceptionDispatchInfo? _failure;

    private SharedLoop(int count, int workers, Action<int, int> body, CancellationToken cancellation) =>
        (_count, _workers, _body, _cancellation, _claimed) =
            (count, workers, body, cancellation, new int[workers * Spacing]);

    public static void Run(int count, int workers, Action<int, int> body, CancellationToken cancellation)
    {
        var loop = new SharedLoop(count, workers, body, cancellation);
        for (int worker = 1; worker < workers; worker++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(loop, preferLocal: false);
        }

        loop.Work(0);
        var spin = default(SpinWait);
        while (Volatile.Read(ref loop._finished) < count)
        {
            spin.SpinOnce(sleep1Threshold: 2000);
        }

        loop._failure?.Throw();
    }

    public void Execute() => Work(Interlocked.Increment(ref _helpers));

    [MethodImpl(Lanes.Hot)]
    private void Work(int worker)
    {
        int done = 0;
        for (int turn = 0; turn < _workers; turn++)
        {
            int stretch = (worker + turn) % _workers;
            int first = (int)((long)_count * stretch / _workers), end = (int)((long)_count * (stretch + 1) / _workers);
            for (int item; (item = first + Interlocked.Increment(ref _claimed[stretch * Spacing]) - 1) < end; done++)
            {
                try
                {
                    if (Volatile.Read(ref _failure) is null)
                    {
                        _cancellation.ThrowIfCancellationRequested();
                        _body(item, worker);
                    }
                }
                catch (Exception failure)
                {
                    // Rethrown on the calling thread, once no worker touches the job's memory any more.
                    Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
                }
            }
        }

        Interlocked.Add(ref _finished, done);
    }
}
