using System.Collections.Concurrent;
using System.Diagnostics;

namespace LatticeQmc;

/// <summary>What came of a batch: the values before any fault.</summary>
internal sealed record BatchOutcome(Worker Worker, Batch Batch, ExactSum Values, Exception? Fault);

/// <summary>An evaluator on a thread of its own, and the size of batch that suits its speed.</summary>
internal sealed class Worker
{
    private const int LargestGrowth = 8;

    // A batch that takes this many times the plan is handed back unfinished, so a function that turns slow still gets saved.
    private const int Patience = 3;

    private readonly Func<Batch, ShiftedLattice> _pointsOf;
    private readonly Action<BatchOutcome> _report;
    private readonly CancellationToken _abandoned;
    private readonly BlockingCollection<Batch>? _inbox;
    private readonly Task _thread = Task.CompletedTask;

    public Worker(Evaluator evaluator, Func<Batch, ShiftedLattice> pointsOf, Action<BatchOutcome> report, CancellationToken abandoned)
    {
        (Evaluator, _pointsOf, _report, _abandoned) = (evaluator, pointsOf, report, abandoned);
        if (!evaluator.NeedsCallingThread)
        {
            _inbox = [];
            _thread = Task.Factory.StartNew(Serve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    public Evaluator Evaluator { get; }

    /// <summary>It starts at one point, which may take minutes.</summary>
    public long BatchSize { get; private set; } = 1;

    public void Begin(Batch batch)
    {
        if (_inbox is null)
        {
            Run(batch);
        }
        else
        {
            _inbox.Add(batch);
        }
    }

    /// <summary>The task ends once the current batch has, and the evaluator is closed.</summary>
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
        foreach (Batch batch in _inbox!.GetConsumingEnumerable())
        {
            Run(batch);
        }

        Evaluator.Close();
    }

    private void Run(Batch batch)
    {
        var values = new ExactSum();
        Exception? fault = null;
        long started = Stopwatch.GetTimestamp();
        try
        {
            using var overdue = CancellationTokenSource.CreateLinkedTokenSource(_abandoned);
            overdue.CancelAfter(Patience * Evaluator.BatchTime);
            Evaluator.Evaluate(new(_pointsOf(batch), batch.Count, values, overdue.Token, _abandoned));
        }
        catch (Exception thrown)
        {
            // Rethrown on the job's thread, once the values before it are safe.
            fault = thrown;
        }

        Resize(values.Count, Stopwatch.GetElapsedTime(started));
        _report(new(this, batch, values, fault));
    }

    /// <summary>A quick batch never shrinks the size: it may have been cut short, and then shows mostly the cost of handing it over.</summary>
    private void Resize(long count, TimeSpan elapsed)
    {
        double suitable = count * (Evaluator.BatchTime / (elapsed + TimeSpan.FromTicks(1)));
        long largest = Math.Max(BatchSize, LargestGrowth * count);
        BatchSize = elapsed < Evaluator.BatchTime ? (long)Math.Clamp(suitable, BatchSize, largest) : Math.Max(1, (long)suitable);
    }
}
