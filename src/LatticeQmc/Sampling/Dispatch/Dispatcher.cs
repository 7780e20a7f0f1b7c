using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace LatticeQmc;

/// <summary>
/// Hands a ledger's batches to whichever evaluator is free. All accounting stays on the job's thread.
/// </summary>
internal sealed class Dispatcher : IDisposable
{
    private const int TickMilliseconds = 100;

    // The points of the calls under way get this small a part of the memory, since a script makes larger copies.
    private const int MemoryPerCallByte = 32;

    // Compiled code cannot be broken off, so its thread is left behind after this long.
    private static readonly TimeSpan GraceAfterStop = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan GraceOtherwise = TimeSpan.FromSeconds(5);

    private readonly ModelShape _shape;
    private readonly Execution _execution;
    private readonly CancellationTokenSource _abandon;
    private readonly BlockingCollection<BatchOutcome> _outcomes = [];
    private readonly Worker[] _workers;
    private readonly Queue<Worker> _idle;
    private readonly FailureWatch _watch = new();
    private Ledger? _ledger;
    private int _living;

    public Dispatcher(IEnumerable<Evaluator> evaluators, ModelShape shape, Execution execution)
    {
        Evaluator[] all = [.. evaluators];
        (_shape, _execution) = (WithCallsThatFit(shape, all.Length, execution), execution);
        _abandon = CancellationTokenSource.CreateLinkedTokenSource(execution.Cancellation);
        _workers = [.. all.Select(evaluator => new Worker(evaluator, _shape, _outcomes.Add, _abandon.Token))];
        _idle = new(_workers);
        _living = _workers.Length;
    }

    /// <summary>Returns when every point of the phase has been handed to <paramref name="receive"/>.</summary>
    public void Finish(Phase phase, IBatchJournal? journal, Action<FinishedBatch> receive)
    {
        Ledger ledger = _ledger = new(phase, _shape, journal, _watch.Note + receive);
        var retries = new Retries(_shape.Failures);
        long owed = ledger.Waiting.Count;
        while (ledger.Finished < ledger.Count)
        {
            string activity = FormattableString.Invariant($"{ledger.Finished} of {ledger.Count} {phase.Unit}");
            _execution.Progress(activity, (double)ledger.Finished / ledger.Count);
            while (_idle.TryPeek(out Worker? worker) && WorkFor(worker) is [_, ..] work)
            {
                _idle.Dequeue().Begin(phase, work);
            }

            if (_outcomes.TryTake(out BatchOutcome? outcome, TickMilliseconds))
            {
                Receive(ledger, outcome);
                SkipOrStop(ledger, retries.Sift(outcome.Failed));
            }
        }

        _watch.CheckAfterPhase();

        List<Batch> WorkFor(Worker worker) =>
            retries.Take() ?? (ledger.Waiting.Count > 0 ? ledger.Waiting.Take(Portion(worker, ledger, owed)) : []);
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

    private static ModelShape WithCallsThatFit(ModelShape shape, int workerCount, Execution execution)
    {
        if (shape.BatchSize is not int batchSize)
        {
            return shape;
        }

        long pointBytes = (long)sizeof(double) * (shape.Inputs.Count + (shape.Outputs.Names?.Count ?? 1));
        long callBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryPerCallByte / workerCount;
        int fitting = (int)Math.Clamp(callBytes / pointBytes, 1, batchSize);
        if (fitting < batchSize)
        {
            execution.Verbose($"A call gets at most {fitting} points, so that the calls fit in memory.");
        }

        return shape with { BatchSize = fitting };
    }

    private long Portion(Worker worker, Ledger ledger, long owedAtStart)
    {
        long portion = worker.Appetite;
        if (_living > 1)
        {
            // Portions shrink towards the end, so that the workers finish together.
            portion = Math.Min(portion, Math.Max(ledger.Waiting.Count / (2 * _living), 1 + (portion / 64)));
        }

        if (_shape.BatchSize is not int batchSize)
        {
            // Each run is saved as soon as it ends. Only a call of many points has to reach into the next.
            return Math.Min(portion, ledger.Waiting.CountInFirst);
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
                FormattableString done = $"{ledger.Finished} of {ledger.Count} {ledger.Phase.Unit} done";
                throw new LatticeInputException(
                    "Session",
                    $"no session is left, with {done}. {lost.Message}",
                    $"Open new sessions and run the command again; with -CheckpointPath it resumes.",
                    lost.InnerException);
            default:
                ExceptionDispatchInfo.Throw(outcome.Fault);
                break;
        }
    }

    private void SkipOrStop(Ledger ledger, List<FailedCall> failed)
    {
        if (failed.Count == 0)
        {
            return;
        }

        if (!ledger.SkipsFailures)
        {
            throw FailedPoint.Error(failed[0].Fault, ledger.Phase, failed[0].Points[0], _shape);
        }

        failed.ForEach(call => ledger.Skip(call.Points[0], call.Fault.Report));
        _watch.CheckAfterSkip(callsUnderWay: _living - _idle.Count);
    }
}
