using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Batches as an evaluator sees them: one stream of points, whose values it adds in the same order.
/// The points may run ahead of the values, for a call or a message that holds many.
/// </summary>
internal sealed class Assignment(Phase phase, ModelShape shape, IReadOnlyList<Batch> batches)
{
    private readonly BatchQueue _owed = new(batches);
    private readonly List<FinishedBatch> _finished = [];
    private readonly List<FailedCall> _failed = [];

    // Those of the points that have been given out and have no value yet. Null when the inputs have no weight.
    private readonly Queue<double>? _weights = shape.Inputs.HasWeight ? [] : null;
    private Tally? _tally;
    private PointCursor? _cursor;
    private long _leftInCursor;
    private int _opened;
    private long _leftAfterTally = long.MaxValue;

    public ModelShape Shape => shape;

    /// <summary>The points that have no value yet.</summary>
    public long Left { get; private set; } = batches.Sum(batch => batch.Count);

    /// <summary>The points of the next call: one, or with a batch size as many as that allows.</summary>
    public int CallSize => (int)Math.Min(shape.BatchSize ?? 1, Left);

    /// <summary>
    /// Asks for a return after the current call: the work is slower than planned, or the job has ended.
    /// </summary>
    public CancellationToken Overdue { get; init; }

    /// <summary>Asks that the current call be broken off too.</summary>
    public CancellationToken Abandoned { get; init; }

    /// <summary>False after a failure too, which the job's thread should hear of at once.</summary>
    public bool WantsMore => Left > 0 && _failed.Count == 0 && !Overdue.IsCancellationRequested;

    public void NextPoint(Span<double> point)
    {
        if (_leftInCursor == 0)
        {
            OpenCursor();
        }

        _leftInCursor--;
        _cursor!.Next(point);
        _weights?.Enqueue(shape.Inputs.Weight(point));
    }

    public double[] NextPoint()
    {
        var point = new double[shape.Inputs.Count];
        NextPoint(point);
        return point;
    }

    /// <summary>The value of a function that returned one bare number.</summary>
    public void Add(double value)
    {
        // A failed point must not name the outputs.
        if (shape.Outputs.Names is null && !double.IsFinite(value))
        {
            throw IntegrandException.NotFinite(value, null);
        }

        if (shape.Outputs.Given is not { Count: 1 } && !OutputNames.IsLone(shape.Outputs.Settle(OutputNames.Lone)))
        {
            throw IntegrandException.OtherShape(OutputNames.Lone, shape.Outputs);
        }

        Add([value]);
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

        if (_weights is not null)
        {
            outputs = Weighted(outputs, _weights.Peek());
            _weights.Dequeue();
        }

        if (Left <= _leftAfterTally)
        {
            OpenTally(outputs.Length);
        }

        _tally!.Add(outputs);
        Left--;
    }

    /// <summary>Takes the place of the next point's values, or of those of a whole call.</summary>
    public void Fail(IntegrandException fault)
    {
        CloseTally();
        _failed.Add(new(_owed.Take(fault.PointsInCall), fault));
        Left = _owed.Count;
        for (int point = 0; point < fault.PointsInCall && _weights?.Count > 0; point++)
        {
            _weights.Dequeue();
        }
    }

    /// <summary>
    /// Calls a function of one number for as long as more values are wanted. One array holds each point.
    /// </summary>
    public void AddEach(Func<double[], double> function)
    {
        var point = new double[shape.Inputs.Count];
        do
        {
            NextPoint(point);
            Add(function(point));
            if (_weights is null && _cursor is ShiftedLattice lattice && _tally!.FirstSum is ExactSum sum)
            {
                long before = sum.Count;
                try
                {
                    SumRestOfBatch(function, point, lattice, sum);
                }
                finally
                {
                    _leftInCursor -= sum.Count - before;
                    Left -= sum.Count - before;
                }
            }
        }
        while (WantsMore);
    }

    /// <summary>The parts that have their values, those that failed, and those that were not tried, in order.</summary>
    public (List<FinishedBatch> Finished, List<FailedCall> Failed, List<Batch> Unfinished) Close()
    {
        CloseTally();
        return (_finished, _failed, _owed.Take(_owed.Count));
    }

    private static double[] Weighted(ReadOnlySpan<double> outputs, double weight)
    {
        double[] weighted = Array.ConvertAll(outputs.ToArray(), value => value == 0 ? 0 : value * weight);
        return Array.TrueForAll(weighted, double.IsFinite)
            ? weighted
            : throw new IntegrandException("returned a value too large for its place in an infinite range")
            {
                Remedy = "It must fall off towards the infinite limits fast enough to have an integral.",
            };
    }

    private void OpenCursor()
    {
        Batch batch = batches[_opened++];
        _cursor = phase.Open(batch).MappedTo(shape.Inputs);
        _leftInCursor = batch.Count;
    }

    private void OpenTally(int outputCount)
    {
        CloseTally();
        _tally = new(_owed.Take(_owed.CountInFirst)[0], outputCount, phase.KeepsValues);
        _leftAfterTally = _owed.Count;
    }

    private void CloseTally()
    {
        if (_tally is not null)
        {
            _finished.Add(_tally.Finish());
            _owed.AddFirst(_tally.Batch.Skip(_finished[^1].Batch.Count));
            (_tally, _leftAfterTally) = (null, long.MaxValue);
        }
    }

    /// <summary>The same steps with nothing looked up again, which a function of nanoseconds would notice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumRestOfBatch(Func<double[], double> function, double[] point, ShiftedLattice lattice, ExactSum sum)
    {
        CancellationToken overdue = Overdue;
        for (long left = _leftInCursor; left > 0 && !overdue.IsCancellationRequested; left--)
        {
            lattice.Next(point);
            double value = function(point);
            if (!double.IsFinite(value))
            {
                throw IntegrandException.NotFinite(value, shape.Outputs.Names![0]);
            }

            sum.Add(value);
        }
    }
}
