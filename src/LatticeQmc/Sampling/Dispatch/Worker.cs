using System.Collections.Concurrent;
using System.Diagnostics;

namespace LatticeQmc;

/// <summary>What came of some batches. A fault is the evaluator's own, and not that of a point.</summary>
internal sealed record BatchOutcome(
    Worker Worker,
    List<FinishedBatch> Finished,
    List<FailedCall> Failed,
    List<Batch> Unfinished,
    Exception? Fault);

/// <summary>An evaluator on a thread of its own, and the amount of work that suits its speed.</summary>
internal sealed class Worker
{
    private const int LargestGrowth = 8;

    // Work that takes this many times the plan is handed back unfinished, so a function that turns slow still gets
    // saved.
    private const int Patience = 3;

    private readonly ModelShape _shape;
    private readonly Action<BatchOutcome> _report;
    private readonly CancellationToken _abandoned;
    private readonly BlockingCollection<(Phase, List<Batch>)>? _inbox;
    private readonly Task _thread = Task.CompletedTask;

    public Worker(Evaluator evaluator, ModelShape shape, Action<BatchOutcome> report, CancellationToken abandoned)
    {
        (Evaluator, _shape, _report, _abandoned) = (evaluator, shape, report, abandoned);
        if (!evaluator.NeedsCallingThread)
        {
            _inbox = [];
            _thread = Task.Factory.StartNew(
                Serve,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
    }

    public Evaluator Evaluator { get; }

    /// <summary>The points to give it at once. It starts at one, which may take minutes.</summary>
    public long Appetite { get; private set; } = 1;

    public void Begin(Phase phase, List<Batch> batches)
    {
        if (_inbox is null)
        {
            Run(phase, batches);
        }
        else
        {
            _inbox.Add((phase, batches));
        }
    }

    /// <summary>The task ends once the current work has, and the evaluator is closed.</summary>
    public Task Dismiss()
    {
        if (_inbox is null)
        {
            Evaluator.Close();
        }

        _inbox?.CompleteAdding();
        return _thread;
    }

    private void Serve()
    {
        foreach ((Phase phase, List<Batch> batches) in _inbox!.GetConsumingEnumerable())
        {
            Run(phase, batches);
        }

        Evaluator.Close();
    }

    private void Run(Phase phase, List<Batch> batches)
    {
        using var overdue = CancellationTokenSource.CreateLinkedTokenSource(_abandoned);
        overdue.CancelAfter(Patience * Evaluator.BatchTime);
        var assignment = new Assignment(phase, _shape, batches) { Overdue = overdue.Token, Abandoned = _abandoned };
        long given = assignment.Left;
        Exception? fault = null;
        long started = Stopwatch.GetTimestamp();
        try
        {
            Evaluator.Evaluate(assignment);
        }
        catch (IntegrandException failure) when (assignment.Left > 0)
        {
            assignment.Fail(failure);
        }
        catch (Exception thrown)
        {
            // Rethrown on the job's thread, once the values before it are safe.
            fault = thrown;
        }

        Resize(given - assignment.Left, Stopwatch.GetElapsedTime(started));
        (List<FinishedBatch> finished, List<FailedCall> failed, List<Batch> unfinished) = assignment.Close();
        _report(new(this, finished, failed, unfinished, fault));
    }

    private void Resize(long count, TimeSpan elapsed)
    {
        double suitable = count * (Evaluator.BatchTime / (elapsed + TimeSpan.FromTicks(1)));
        if (elapsed >= Evaluator.BatchTime)
        {
            Appetite = Math.Max(1, (long)suitable);
            return;
        }

        // Quick work never shrinks it: that may have been cut short, and then shows mostly the cost of handing it over.
        Appetite = (long)Math.Clamp(suitable, Appetite, Math.Max(Appetite, LargestGrowth * count));
    }
}
