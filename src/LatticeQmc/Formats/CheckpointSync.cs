using System.Runtime.ExceptionServices;

namespace LatticeQmc;

/// <summary>
/// Flushes a file to the disk within a second of each write, whether or not another follows, and once more at the end.
/// A line is safe from a kill as soon as it is written; only a power cut needs the slow flush.
/// </summary>
internal sealed class CheckpointSync : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);

    private readonly Action _flush;
    private readonly Timer _timer;
    private readonly object _flushing = new();
    private int _isDue;
    private ExceptionDispatchInfo? _failure;

    public CheckpointSync(Action flush)
    {
        _flush = flush;
        _timer = new(_ => FlushIfDue());
    }

    /// <exception cref="IOException">An earlier flush failed.</exception>
    public void NoteWrite()
    {
        Volatile.Read(ref _failure)?.Throw();
        if (Interlocked.Exchange(ref _isDue, 1) == 0)
        {
            _timer.Change(Delay, Timeout.InfiniteTimeSpan);
        }
    }

    /// <summary>A failure of this last flush is dropped: the run has its result or its own error by now.</summary>
    public void Dispose()
    {
        _timer.Dispose();
        FlushIfDue();
    }

    private void FlushIfDue()
    {
        lock (_flushing)
        {
            try
            {
                if (Interlocked.Exchange(ref _isDue, 0) == 1)
                {
                    _flush();
                }
            }
            catch (IOException fault)
            {
                Volatile.Write(ref _failure, ExceptionDispatchInfo.Capture(fault));
            }
        }
    }
}
