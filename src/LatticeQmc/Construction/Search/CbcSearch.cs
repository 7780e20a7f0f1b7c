namespace LatticeQmc;

/// <summary>A component, and its G: what it adds to e² for each unit of its weight.</summary>
internal readonly record struct Choice(long Component, Wide Gain);

/// <summary>
/// The component-by-component search that every construction shares, after Nuyens and Cools. It scores all candidates
/// for the next component in O(n log n); the caller chooses the component and its weight.
/// </summary>
internal sealed class CbcSearch : IDisposable
{
    private readonly Arena _arena = new();
    private readonly SearchPlan _plan;
    private readonly Recurrence _recurrence;
    private readonly Execution _execution;
    private readonly RowScales _scales;
    private readonly SearchRows[] _rows;
    private readonly List<(SearchRows Rows, int Index)> _tiles = [], _transformRows = [];
    private readonly List<PendingStep> _pending = [];
    private readonly List<long> _vector = [];
    private readonly List<int>? _usedSlots;

    /// <param name="plan">The plan for n, or for a larger power of two if n is one.</param>
    /// <param name="pointCount">n.</param>
    /// <param name="recurrence">The form of the weights.</param>
    /// <param name="distinct">Forbids a component that repeats or mirrors an earlier one.</param>
    public CbcSearch(SearchPlan plan, long pointCount, Recurrence recurrence, bool distinct)
    {
        (_plan, _recurrence) = (plan, recurrence);
        _execution = SearchPlan.ExecutionFor(pointCount, plan.Execution);
        _scales = new(recurrence);
        _usedSlots = distinct ? [] : null;
        _rows = Array.ConvertAll(Array.FindAll(plan.Groups, group => group.Modulus <= pointCount), group => new SearchRows(group, recurrence.SourceRows - 1, plan.RowRoutines, _arena));

        // Large items first, so that the threads finish together.
        for (int index = _rows.Length - 1; index >= 0; index--)
        {
            AddItems(_tiles, _rows[index], _rows[index].Group.Correlator.Tiles);
            AddItems(_transformRows, _rows[index], _rows[index].Group.Correlator.Rows);
        }
    }

    public IReadOnlyList<long> Vector => _vector;

    private PointGroup Top => _rows[^1].Group;

    /// <summary>The recurrence for a search: what it leaves out moves the scores by about the width of a tie, times the slack.</summary>
    public static Recurrence RecurrenceFor(Weights weights, int dimension, long pointCount, double slack = 1) =>
        weights.ToSearchRecurrence(dimension, slack * Scores.TieFraction * Math.Sqrt(pointCount));

    /// <summary>The component with the least G. Of several that tie, the smallest.</summary>
    public Choice Best()
    {
        Scores scores = Score();
        int slot = scores.BestSlot();
        return new(Top.Candidate(slot), scores.Gain(Top, slot));
    }

    /// <summary>G for every candidate. The result is valid until the plan is used again.</summary>
    public Scores Score()
    {
        _execution.Progress($"Choosing {_recurrence.Dimension} components for {Top.Modulus} points", (double)_vector.Count / _recurrence.Dimension);
        var outputs = new Wide[_recurrence.SourceRows];
        foreach (RowTerm term in _recurrence.Step(_vector.Count))
        {
            outputs[term.Source] += _recurrence.Outputs[term.Target] * term.Factor;
        }

        // Row 0 is left out of the correlation: its part is known exactly, and would drown the rest.
        Wide firstOrder = outputs[0];
        outputs[0] = Wide.Zero;
        Wide scale = _scales.Largest(outputs);
        double[] mix = new double[outputs.Length];
        for (int row = 1; row < mix.Length; row++)
        {
            mix[row] = _scales.Coefficient(row, outputs[row], scale);
        }

        Correlate(mix);
        var scores = new Scores(_rows, firstOrder, scale, _plan.SpanRoutines, _execution);
        _usedSlots?.ForEach(scores.Exclude);
        return scores;
    }

    /// <summary>Any component will do, also one that shares a factor with n.</summary>
    public void Append(long component, Wide weight)
    {
        _execution.Cancellation.ThrowIfCancellationRequested();
        if (_scales.Advance(_vector.Count, weight, _recurrence.SourceRows) is { Length: > 0 } updates)
        {
            _pending.Add(new(component, updates));
        }

        if (_usedSlots is not null && Top.SlotOf(component) is >= 0 and int slot)
        {
            _usedSlots.Add(slot);
        }

        _vector.Add(component);
    }

    public void Dispose() => _arena.Dispose();

    private static void AddItems(List<(SearchRows, int)> items, SearchRows rows, int count)
    {
        for (int index = 0; index < count; index++)
        {
            items.Add((rows, index));
        }
    }

    private void Correlate(double[] mix)
    {
        _execution.For(_tiles.Count, (item, _) => _tiles[item].Rows.FeedTile(_tiles[item].Index, _pending, mix, _execution.Cancellation));
        _pending.Clear();
        _execution.For(_transformRows.Count, (item, _) => _transformRows[item].Rows.Group.Correlator.ConvolveRow(_transformRows[item].Index, _execution.Cancellation));
        _execution.For(_tiles.Count, (item, _) => _tiles[item].Rows.Group.Correlator.InverseTile(_tiles[item].Index));
        foreach (GroupFold fold in _plan.Folds)
        {
            if (fold.Into.Modulus <= Top.Modulus)
            {
                _execution.For(fold.Into.Pieces, (piece, _) => fold.AddPiece(piece, _plan.SpanRoutines));
            }
        }
    }
}
