using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.ExceptionServices;

namespace LatticeQmc;

/// <summary>Hands a ledger's batches to whichever evaluator is free. All accounting stays on the job's thread.</summary>
internal sealed class Dispatcher : IDisposable
{
    private const int TickMilliseconds = 100;
    private const int ShownCoordinates = 5;

    // Compiled code cannot be broken off, so its thread is left behind after this long.
    private static readonly TimeSpan GraceAfterStop = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan GraceOtherwise = TimeSpan.FromSeconds(5);

    private readonly RuleDefinition _rule;
    private readonly IntegrationRequest _request;
    private readonly Stage[] _stages;
    private readonly Ledger _ledger;
    private readonly Execution _execution;
    private readonly CancellationTokenSource _abandon;
    private readonly BlockingCollection<BatchOutcome> _outcomes = [];
    private readonly Worker[] _workers;
    private readonly Queue<Worker> _idle;
    private int _living;

    public Dispatcher(RuleDefinition rule, IntegrationRequest request, Ledger ledger, IEnumerable<Evaluator> evaluators, Execution execution)
    {
        (_rule, _request, _stages, _ledger, _execution) = (rule, request, Stage.Of(rule), ledger, execution);
        _abandon = CancellationTokenSource.CreateLinkedTokenSource(execution.Cancellation);
        _workers = [.. evaluators.Select(evaluator => new Worker(evaluator, PointsOf, _outcomes.Add, _abandon.Token))];
        _idle = new(_workers);
        _living = _workers.Length;
    }

    /// <summary>Returns when the ledger is owed nothing.</summary>
    public void Finish()
    {
        while (_ledger.Finished < _ledger.Total)
        {
            _execution.Progress(FormattableString.Invariant($"{_ledger.Finished} of {_ledger.Total} values"), (double)_ledger.Finished / _ledger.Total);
            while (_ledger.Waiting > 0 && _idle.TryDequeue(out Worker? worker))
            {
                // Batches shrink towards the end, so that the workers finish together.
                long share = _living == 1 ? long.MaxValue : Math.Max(_ledger.Waiting / (2 * _living), 1 + (worker.BatchSize / 64));
                worker.Begin(_ledger.Take(Math.Min(worker.BatchSize, share)));
            }

            if (_outcomes.TryTake(out BatchOutcome? outcome, TickMilliseconds))
            {
                Receive(outcome);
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
            _ledger.Settle(outcome.Batch, outcome.Values);
        }

        // A thread that was left behind still uses these.
        if (stopped.IsCompleted)
        {
            _outcomes.Dispose();
            _abandon.Dispose();
        }
    }

    private void Receive(BatchOutcome outcome)
    {
        _ledger.Settle(outcome.Batch, outcome.Values);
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
                throw new LatticeInputException("Session", $"no session is left, with {_ledger.Finished} of {_ledger.Total} values done. {lost.Message}", $"Open new sessions and run the command again; with -CheckpointPath it resumes.", lost.InnerException);
            case IntegrandException fault:
                throw AtPoint(fault, outcome.Batch.Skip(outcome.Values.Count));
            default:
                ExceptionDispatchInfo.Throw(outcome.Fault);
                break;
        }
    }

    private Stage StageOf(Batch batch) => Array.Find(_stages, stage => batch.Start < stage.End);

    private ShiftedLattice PointsOf(Batch batch)
    {
        Stage stage = StageOf(batch);
        var points = new ShiftedLattice(_rule, RandomShift.Of(_request.Seed, batch.ShiftIndex, _rule.Dimension), _request.Transform);
        points.Seek(stage.IndexAt(batch.Start), stage.Stride);
        return points;
    }

    private LatticeInputException AtPoint(IntegrandException fault, Batch rest)
    {
        long index = StageOf(rest).IndexAt(rest.Start);
        double[] point = PointsOf(rest).Next();
        string shown = string.Join(", ", point.Take(ShownCoordinates).Select(x => x.ToString("G6", CultureInfo.InvariantCulture)));
        string more = point.Length > ShownCoordinates ? ", ..." : "";
        string transform = _request.Transform == PointTransform.None ? "" : $" -Transform {_request.Transform}";
        return new(
            "Integrand",
            $"it {fault.Message} at the point with ShiftIndex {rest.ShiftIndex} and Index {index}, ({shown}{more}).",
            $"It must return one finite number for every point. This one is the last from Get-LatticePoint -Seed {_request.Seed} -ShiftCount {rest.ShiftIndex + 1} -Skip {index} -First 1{transform}.",
            fault.InnerException);
    }
}
