namespace LatticeQmc;

/// <summary>A component, and its G: what it adds to e² for each unit of its weight.</summary>
internal readonly record struct Choice(long Component, Wide Gain);

/// <summary>
/// The component-by-component search that every construction shares, after Nuyens and Cools. It scores all candidates
/// for the next component in O(n log n); the caller chooses the component and its weight.
/// </summary>
internal sealed unsafe class CbcSearch : IDisposable
{
    private readonly Arena _arena = new();
    private readonly SearchPlan _plan;
    private readonly Recurrence _recurrence;
    private readonly Execution _execution;
    private readonly RowScales _scales;
    private readonly SearchRows[] _rows;
    private readonly GroupCorrelation _correlation;

    // Only smooth kernels have scores so small that doubles may not tell them apart.
    private readonly LimbCorrelation? _limbCorrelation;
    private readonly List<PendingStep> _pending = [];
    private readonly List<long> _vector = [];
    private readonly List<int>? _usedSlots;
    private int _limbs;

    /// <param name="plan">The plan for n, or for a larger power of two if n is one.</param>
    /// <param name="pointCount">n.</param>
    /// <param name="recurrence">The form of the weights.</param>
    /// <param name="distinct">Forbids a component that repeats or mirrors an earlier one.</param>
    public CbcSearch(SearchPlan plan, long pointCount, Recurrence recurrence, bool distinct)
    {
        (_plan, _recurrence) = (plan, recurrence);
        _correlation = new(plan, pointCount);
        _execution = _correlation.Execution;
        _scales = new(recurrence);
        _usedSlots = distinct ? [] : null;
        int preciseRows = PreciseRows(recurrence, pointCount);
        _rows = Array.ConvertAll(_correlation.Groups, group => new SearchRows(group, recurrence.SourceRows - 1, preciseRows, plan, _arena));
        _limbCorrelation = preciseRows > 0 ? new(_correlation, recurrence.Kernels(0).Length, plan, _arena) : null;
    }

    public IReadOnlyList<long> Vector => _vector;

    private PointGroup Top => _rows[^1].Group;

    /// <summary>The recurrence for a search: what it leaves out moves the scores by about the width of a tie, times the slack.</summary>
    public static Recurrence RecurrenceFor(Criterion criterion, int dimension, long pointCount, double slack = 1) =>
        criterion.ToSearchRecurrence(dimension, slack * Negligible(pointCount, criterion.Smoothness));

    /// <summary>How many doubles a search stores for each slot, beside the plan's own.</summary>
    public static int RowsFor(Recurrence recurrence, long pointCount)
    {
        int preciseRows = PreciseRows(recurrence, pointCount);
        int forLimbs = preciseRows == 0 ? 0 : LimbCorrelation.DoublesPerSlot + (2 * recurrence.Kernels(0).Length);
        return recurrence.SourceRows - 1 + preciseRows + forLimbs;
    }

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
        Channel[] channels = Channel.OfStep(_recurrence, _vector.Count, _scales);
        if (_limbCorrelation is not null)
        {
            return ScorePrecisely(channels, _limbCorrelation);
        }

        _correlation.Run(channels[0].Kernel, Limb.Whole, (group, tile) => MixTile(group, tile, channels, _rows[group].Group.Correlator.Data));
        _pending.Clear();
        return ReadScores(channels);
    }

    /// <summary>Any component will do, also one that shares a factor with n.</summary>
    public void Append(long component, Wide weight)
    {
        _execution.Cancellation.ThrowIfCancellationRequested();
        if (_scales.Advance(_vector.Count, weight, _recurrence.SourceRows) is { Length: > 0 } updates)
        {
            _pending.Add(new(component, _recurrence.Kernels(_vector.Count), updates));
        }

        if (_usedSlots is not null && Top.SlotOf(component) is >= 0 and int slot)
        {
            _usedSlots.Add(slot);
        }

        _vector.Add(component);
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>The share of the sum at the peaks that cannot change a choice. Smooth scores are as small as n^(1−2α) of it.</summary>
    private static double Negligible(long pointCount, int smoothness)
    {
        double ofDoubles = Scores.TieFraction * Math.Sqrt(pointCount);
        return smoothness == 1 ? ofDoubles : Math.Min(ofDoubles, 1e-4 * Math.Pow(pointCount, 1 - (2 * smoothness)));
    }

    /// <summary>The leading rows whose rounding to doubles would not be negligible.</summary>
    private static int PreciseRows(Recurrence recurrence, long pointCount)
    {
        if (recurrence.Smoothness == 1 || recurrence.SourceRows == 1)
        {
            return 0;
        }

        double largestPlainShare = Math.Min(1e-6, Math.ScaleB(Negligible(pointCount, recurrence.Smoothness), 53) / Math.Sqrt(pointCount));
        int rows = 1;
        while (rows + 1 < recurrence.SourceRows && recurrence.Share(rows + 1) > largestPlainShare)
        {
            rows++;
        }

        return rows;
    }

    private void MixTile(int group, int tile, Channel[] channels, double* inputs) =>
        _rows[group].MixTile(tile, _pending, channels, inputs, _execution.Cancellation);

    /// <summary>Takes off more limbs until rounding cannot have chosen the winner. The next step starts where this one would have done.</summary>
    private Scores ScorePrecisely(Channel[] channels, LimbCorrelation correlation)
    {
        _correlation.ForTiles((group, tile) => MixTile(group, tile, channels, correlation.Inputs(group)));
        _pending.Clear();
        for (; ; _limbs++)
        {
            correlation.Run(channels, _limbs);
            Scores scores = ReadScores(channels);
            var resolution = new Resolution(scores, _limbs, _plan.LimbRatio);
            if (_limbs == LimbCorrelation.MostLimbs || resolution.IsSettled())
            {
                scores.Resolution = resolution;
                _limbs = resolution.LimbsThatSuffice();
                return scores;
            }
        }
    }

    private Scores ReadScores(Channel[] channels)
    {
        var scores = new Scores(_rows, channels, _plan.Routines.Span, _execution);
        _usedSlots?.ForEach(scores.Exclude);
        return scores;
    }
}
