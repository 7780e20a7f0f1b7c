namespace LatticeQmc;

/// <summary>
/// One run of a function: its evaluators and its journal, which serve one phase after another.
/// What comes back depends on the points alone, and never on who evaluated them or when.
/// </summary>
internal sealed class Sampler : IModelRunner, IDisposable
{
    private readonly ModelShape _shape;
    private readonly long _seed;
    private readonly IBatchJournal? _journal;
    private readonly Dispatcher _dispatcher;
    private readonly List<PointFailure> _failures = [];

    /// <summary>The seed serves only to tell the user how to meet a failed point again.</summary>
    public Sampler(
        IEnumerable<Evaluator> evaluators,
        ModelShape shape,
        long seed,
        IBatchJournal? journal,
        Execution execution)
    {
        (_shape, _seed, _journal) = (shape, seed, journal);
        if (journal?.Outputs is { } earlier)
        {
            shape.Outputs.Settle(earlier);
        }

        _dispatcher = new(evaluators, shape, execution);
    }

    public ModelShape Shape => _shape;

    public IReadOnlyList<string?> Outputs =>
        _shape.Outputs.Names ?? throw new InvalidOperationException("The outputs are known only after a phase.");

    /// <summary>The points that were skipped, by phase and position. Those of a checkpoint are among them.</summary>
    public IReadOnlyList<PointFailure> Failures => [.. _failures.DistinctBy(point => (point.PhaseKey, point.Position))];

    public double[] Evaluate(PointPhase phase)
    {
        double[]? values = null;
        List<PointFailure> failures = [];
        Span<double> From(long position) =>
            (values ??= NewValues(phase.Count)).AsSpan((int)(position - phase.First) * Outputs.Count);
        Run(new ListedPhase(phase, _seed), finished =>
        {
            if (finished.Failure is string message)
            {
                failures.Add(new(phase.Key, finished.Batch.Start, message));
            }
            else
            {
                finished.Values.CopyTo(From(finished.Batch.Start));
            }
        });
        failures.ForEach(failure => From(failure.Position)[..Outputs.Count].Fill(double.NaN));
        _failures.AddRange(failures.OrderBy(failure => failure.Position));
        return values ?? [];
    }

    /// <summary>Hands over each batch of the phase once, on the calling thread and in no set order.</summary>
    public void Run(Phase phase, Action<FinishedBatch> receive) => _dispatcher.Finish(phase, _journal, receive);

    public void Dispose() => _dispatcher.Dispose();

    private double[] NewValues(int pointCount)
    {
        // The batches and their lines in a checkpoint are further copies.
        HeapLimit.Check(Outputs.Count, 4.0 * sizeof(double) * pointCount);
        return new double[checked(pointCount * Outputs.Count)];
    }
}
