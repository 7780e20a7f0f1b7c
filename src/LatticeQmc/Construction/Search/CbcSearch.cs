namespace LatticeQmc;

/// <summary>A component, and its G: what it adds to e² for each unit of its weight.</summary>
/// <param name="Component">z_j.</param>
/// <param name="Gain">G.</param>
/// <param name="Doubt">How far G may be from what a transform would have given.</param>
internal sealed record Choice(long Component, Wide Gain, Wide Doubt = default);

/// <summary>
/// The component-by-component search that every construction shares, after Nuyens and Cools. It scores all candidates
/// for the next component in O(n log n); the caller chooses the component and its weight.
/// </summary>
internal sealed class CbcSearch : IDisposable
{
    // Below this, the first channel's scores say too little about the sum of all.
    private const double LeastLeadingShare = 0.998;

    private readonly Recurrence _recurrence;
    private readonly RowScales _scales;
    private readonly StepScorer _scorer;
    private readonly Shortlist _shortlist = new();
    private readonly List<long> _vector = [];
    private readonly bool _distinct;

    /// <param name="plan">The plan for n, or for a larger power of two if n is one.</param>
    /// <param name="pointCount">n.</param>
    /// <param name="recurrence">The form of the weights.</param>
    /// <param name="distinct">Forbids a component that repeats or mirrors an earlier one.</param>
    public CbcSearch(SearchPlan plan, long pointCount, Recurrence recurrence, bool distinct)
    {
        (_recurrence, _distinct) = (recurrence, distinct);
        _scales = new(recurrence);
        _scorer = new(plan, pointCount, recurrence, PreciseRows(recurrence, pointCount));
    }

    public IReadOnlyList<long> Vector => _vector;

    private PointGroup Top => _scorer.Top;

    /// <summary>
    /// The recurrence for a search: what it leaves out moves the scores by about the width of a tie, times the slack.
    /// </summary>
    public static Recurrence RecurrenceFor(Criterion criterion, int dimension, long pointCount, double slack = 1) =>
        criterion.ToSearchRecurrence(dimension, slack * Negligible(pointCount, criterion.Smoothness));

    /// <summary>How many doubles a search stores for each slot, beside the plan's own.</summary>
    public static int RowsFor(Recurrence recurrence, long pointCount)
    {
        int preciseRows = PreciseRows(recurrence, pointCount);
        int forLimbs = preciseRows == 0 ? 0 : LimbCorrelation.DoublesPerSlot(recurrence, pointCount);
        return recurrence.SourceRows - 1 + preciseRows + forLimbs + (recurrence.Kernels(0)[0].IsCostly ? 1 : 0);
    }

    /// <summary>G for every candidate. The result is valid until the plan is used again.</summary>
    public Scores Score()
    {
        Channel[] channels = NextChannels();
        Scores scores = _scorer.Transform(channels);
        if (_scorer.IsPrecise)
        {
            _scorer.NoteBest(channels, scores.LeastWithConstants());
        }

        return scores;
    }

    /// <summary>The component with the least G. Of several that tie, the smallest.</summary>
    public Choice Best() => Score().Best();

    /// <summary>The same component, mostly without a transform. Its G may then differ by rounding.</summary>
    public Choice BestByShortlist()
    {
        Channel[] channels = NextChannels();
        _shortlist.Follow(channels[0]);
        (Choice Choice, double Best)? found = new ShortlistSearch(_shortlist, _scorer, channels).Run(isFresh: false);
        if (found is null && (channels.Length > 1 || _scorer.IsPrecise) && channels[0].Share > LeastLeadingShare)
        {
            // Bounds need less work than scores, and rescoring then makes up for what they lack.
            _shortlist.Refill(_scorer.Transform(channels[..1], onlyBounds: true));
            found = new ShortlistSearch(_shortlist, _scorer, channels).Run(isFresh: true);
        }

        (Choice choice, double best) = found ?? ByTransform(channels);
        _shortlist.NoteBest(best);
        _scorer.NoteBest(channels, best);
        return choice;
    }

    /// <summary>Any component will do, also one that shares a factor with n.</summary>
    public void Append(long component, Wide weight)
    {
        int j = _vector.Count;
        _scorer.Execution.Cancellation.ThrowIfCancellationRequested();
        if (_scales.Advance(j, weight, _recurrence.SourceRows) is { Length: > 0 } updates)
        {
            _scorer.Append(new(component, _recurrence.Kernels(j), updates));
        }

        if (_distinct && Top.SlotOf(component) is >= 0 and int slot)
        {
            _scorer.Excluded.Add(slot);
            _shortlist.Remove(Modular.Fold(component, Top.Modulus));
        }

        if (!_recurrence.RowsOnlyGrow)
        {
            _shortlist.Clear();
        }

        _vector.Add(component);
    }

    public void Dispose() => _scorer.Dispose();

    /// <summary>
    /// The share of the sum at the peaks that cannot change a choice. Smooth scores are as small as n^(1−2α) of it.
    /// </summary>
    private static double Negligible(long pointCount, int smoothness)
    {
        double ofDoubles = Resolution.TieFraction * Math.Sqrt(pointCount);
        return smoothness == 1 ? ofDoubles : Math.Min(ofDoubles, Math.Pow(pointCount, 1 - (2 * smoothness)));
    }

    /// <summary>The leading rows whose rounding to doubles would not be negligible.</summary>
    private static int PreciseRows(Recurrence recurrence, long pointCount)
    {
        if (recurrence.Smoothness == 1 || recurrence.SourceRows == 1)
        {
            return 0;
        }

        double largestPlainShare =
            Math.Min(1e-4, Math.ScaleB(Negligible(pointCount, recurrence.Smoothness), 53) / Math.Sqrt(pointCount));
        int rows = 1;
        while (rows + 1 < recurrence.SourceRows && recurrence.Share(rows + 1) > largestPlainShare)
        {
            rows++;
        }

        return rows;
    }

    private Channel[] NextChannels()
    {
        string activity = $"Choosing {_recurrence.Dimension} components for {Top.Modulus} points";
        _scorer.Execution.Progress(activity, (double)_vector.Count / _recurrence.Dimension);
        return Channel.OfStep(_recurrence, _vector.Count, _scales);
    }

    private (Choice Choice, double Best) ByTransform(Channel[] channels)
    {
        Scores scores = _scorer.Transform(channels);
        if (channels.Length == 1 && _recurrence.RowsOnlyGrow)
        {
            _shortlist.Refill(scores);
        }

        return (scores.Best(), scores.LeastWithConstants());
    }
}
