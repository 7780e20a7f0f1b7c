using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace LatticeQmc;

/// <summary>
/// Hands a ledger's batches to whichever evaluator is free. All accounting stays on the job's thread.
/// </summary>
internal sealed class Dispatcher : IDisposable
{
    private const int TickMilliseconds = 100;

    // Compiled code cannot be broken off, so its thread is left behind after this long.
    private static readonly TimeSpan GraceAfterStop = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan GraceOtherwise = TimeSpan.FromSeconds(5);

    private readonly ModelShape _shape;
    private readonly Execution _execution;
    private readonly CancellationTokenSource _abandon;
    private readonly BlockingCollection<BatchOutcome> _outcomes = [];
    private readonly Worker[] _workers;
    private readonly Queue<Worker> _idle;
    private Ledger? _ledger;
    private int _living;

    public Dispatcher(IEnumerable<Evaluator> evaluators, ModelShape shape, Execution execution)
    {
        (_shape, _execution) = (shape, execution);
        _abandon = CancellationTokenSource.CreateLinkedTokenSource(execution.Cancellation);
        _workers = [.. evaluators.Select(evaluator => new Worker(evaluator, shape, _outcomes.Add, _abandon.Token))];
        _idle = new(_workers);
        _living = _workers.Length;
    }

    /// <summary>Returns when the ledger is owed nothing.</summary>
    public void Finish(Ledger ledger)
    {
        _ledger = ledger;
        long owed = ledger.Waiting;
        while (ledger.Finished < ledger.Count)
        {
            string activity = FormattableString.Invariant($"{ledger.Finished} of {ledger.Count} {ledger.Phase.Unit}");
            _execution.Progress(activity, (double)ledger.Finished / ledger.Count);
            while (ledger.Waiting > 0 && _idle.TryDequeue(out Worker? worker))
            {
                worker.Begin(ledger.Phase, ledger.Take(Portion(worker, ledger, owed)));
            }

            if (_outcomes.TryTake(out BatchOutcome? outcome, TickMilliseconds))
            {
                Receive(ledger, outcome);
            }
        }
    }

    /// <summary>Stops the workers, and books what they had finished, so that a checkpoint keeps it.</summary>
    public void Dispose()
    {
        _abandon.Cancel();
        Task stopped = Task.WhenAll(_workers.Select(worker => worker.Dismiss()));
        Task.WaitAny([stopped], _execution.Cancellation.IsCancellationRequested ? GraceAfterStop : GraceOtherwise);
        while (_outcomes.TryTake(out BatchOutcome? outcome))
        {
            _ledger!.Settle(outcome);
        }

        // A thread that was left behind still uses these.
        if (stopped.IsCompleted)
        {
            _outcomes.Dispose();
            _abandon.Dispose();
        }
    }

    private long Portion(Worker worker, Ledger ledger, long owedAtStart)
    {
        long portion = worker.Appetite;
        if (_living > 1)
        {
            // Portions shrink towards the end, so that the workers finish together.
            portion = Math.Min(portion, Math.Max(ledger.Waiting / (2 * _living), 1 + (portion / 64)));
        }

        if (_shape.BatchSize is not int batchSize)
        {
            // Each run is saved as soon as it ends. Only a call of many points has to reach into the next.
            return Math.Min(portion, ledger.WaitingInFirstRun);
        }

        // Calls are full, unless that would leave a worker with none.
        long callSize = Math.Min(batchSize, (owedAtStart + _living - 1) / _living);
        return callSize < batchSize ? callSize : Math.Max(1, portion / callSize) * callSize;
    }

    private void Receive(Ledger ledger, BatchOutcome outcome)
    {
        ledger.Settle(outcome);
        _execution.Cancellation.ThrowIfCancellationRequested();
        outcome.Worker.Evaluator.Relay();
        switch (outcome.Fault)
        {
            case null:
                _idle.Enqueue(outcome.Worker);
                break;
            case EvaluatorLostException lost when --_living > 0:
                _execution.Warn($"{lost.Message} The other sessions take over its work.");
                break;
            case EvaluatorLostException lost:
                throw new LatticeInputException(
                    "Session",
                    $"no session is left, with {ledger.Finished} of {ledger.Count} {ledger.Phase.Unit} done. {lost.Message}",
                    $"Open new sessions and run the command again; with -CheckpointPath it resumes.",
                    lost.InnerException);
            case IntegrandException fault when outcome.Unfinished is [Batch rest, ..]:
                throw FailedPoint.Error(fault, ledger.Phase, rest, _shape);
            default:
                ExceptionDispatchInfo.Throw(outcome.Fault);
                break;
        }
    }
}
