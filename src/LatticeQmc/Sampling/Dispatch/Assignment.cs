using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Batches as an evaluator sees them: one stream of points, whose values it adds in the same order.
/// The points may run ahead of the values, for a call or a message that holds many.
/// </summary>
internal sealed class Assignment(Phase phase, ModelShape shape, IReadOnlyList<Batch> batches)
{
    private readonly List<Tally> _tallies = [];
    private PointCursor? _cursor;
    private long _leftInCursor;
    private int _opened;
    private long _leftAfterTally = long.MaxValue;
    private ExactSum? _loneSum;

    public ModelShape Shape => shape;

    /// <summary>The points that have no value yet.</summary>
    public long Left { get; private set; } = batches.Sum(batch => batch.Count);

    /// <summary>The points of the next call: one, or with a batch size as many as that allows.</summary>
    public int CallSize => (int)Math.Min(shape.BatchSize ?? 1, Left);

    /// <summary>Asks for a return after the current call: the work is slower than planned, or the job has ended.</summary>
    public CancellationToken Overdue { get; init; }

    /// <summary>Asks that the current call be broken off too.</summary>
    public CancellationToken Abandoned { get; init; }

    public bool WantsMore
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Left > 0 && !Overdue.IsCancellationRequested;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextPoint(Span<double> point)
    {
        if (_leftInCursor == 0)
        {
            OpenCursor();
        }

        _leftInCursor--;

        // The exact type lets the call be inlined, which a function of nanoseconds notices.
        if (_cursor is ShiftedLattice lattice)
        {
            lattice.Next(point);
        }
        else
        {
            _cursor!.Next(point);
        }
    }

    public double[] NextPoint()
    {
        var point = new double[shape.Inputs.Count];
        NextPoint(point);
        return point;
    }

    /// <summary>The value of a function that returned one bare number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        // Straight to the sum, which a function of nanoseconds notices too.
        if (_loneSum is not null && Left > _leftAfterTally && double.IsFinite(value))
        {
            _loneSum.Add(value);
            Left--;
        }
        else
        {
            AddLone(value);
        }
    }

    /// <summary>A value for each of the run's outputs, whose names must be settled.</summary>
    public void Add(ReadOnlySpan<double> outputs)
    {
        for (int output = 0; output < outputs.Length; output++)
        {
            if (!double.IsFinite(outputs[output]))
            {
                throw IntegrandException.NotFinite(outputs[output], shape.Outputs.Names![output]);
            }
        }

        if (Left <= _leftAfterTally)
        {
            OpenTally(outputs.Length);
        }

        _tallies[^1].Add(outputs);
        Left--;
    }

    /// <summary>The parts that have their values, and those that have not, both in order.</summary>
    public (FinishedBatch[] Finished, Batch[] Unfinished) Close()
    {
        FinishedBatch[] finished = [.. _tallies.Select(tally => tally.Finish())];
        IEnumerable<Batch> rests = batches.Select((batch, at) => at < finished.Length ? batch.Skip(finished[at].Batch.Count) : batch);
        return (finished, [.. rests.Where(rest => rest.Count > 0)]);
    }

    private void OpenCursor()
    {
        Batch batch = batches[_opened++];
        _cursor = phase.Open(batch).MappedTo(shape.Inputs);
        _leftInCursor = batch.Count;
    }

    private void OpenTally(int outputCount)
    {
        Batch batch = batches[_tallies.Count];
        _tallies.Add(new(batch, outputCount, phase.KeepsValues));
        (_leftAfterTally, _loneSum) = (Left - batch.Count, null);
    }

    private void AddLone(double value)
    {
        if (shape.Outputs.Given is not { Count: 1 } && !OutputNames.IsLone(shape.Outputs.Settle(OutputNames.Lone)))
        {
            throw IntegrandException.OtherShape(OutputNames.Lone, shape.Outputs);
        }

        Add([value]);
        _loneSum = _tallies[^1].FirstSum;
    }
}
