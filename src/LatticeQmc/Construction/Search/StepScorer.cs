namespace LatticeQmc;

/// <summary>
/// Holds a search's rows, and scores the candidates for its next step: all of them by transforms, or a few one by one.
/// With a smooth kernel it starts in double-double, and goes over to doubles for good once the scores have grown
/// enough.
/// </summary>
internal sealed unsafe class StepScorer : IDisposable
{
    // Noise, as fractions of the best score: too small to matter, and small enough if no rival is within it.
    private const double Decisive = 1.0 / (1L << 30);
    private const double DecisiveIfAlone = 1.0 / 64;
    private const double LikelyAlone = 1.0 / 1024;

    private readonly Arena _arena = new();
    private readonly SearchPlan _plan;
    private readonly SearchRows[] _rows;
    private readonly GroupCorrelation _correlation;
    private readonly List<PendingStep> _pending = [];
    private readonly bool _isSmooth;
    private readonly bool _keepsSpectra;
    private LimbCorrelation? _limbCorrelation;

    // The last step's, to foresee what precision the next one needs.
    private double _best;
    private double _spread;

    public StepScorer(SearchPlan plan, long pointCount, Recurrence recurrence, int preciseRows)
    {
        _plan = plan;
        _correlation = new(plan, pointCount);
        _rows = Array.ConvertAll(_correlation.Groups, group =>
            new SearchRows(group, recurrence.SourceRows - 1, preciseRows, plan, _arena));
        _keepsSpectra = LimbCorrelation.KeepsSpectra(recurrence, plan.PointCount);
        _isSmooth = IsPrecise = preciseRows > 0;

        // Roughly what a good pair of components gives.
        (_best, _spread) = (100 * Math.Pow(pointCount, 1 - (2 * recurrence.Smoothness)), Math.Sqrt(pointCount) / 20);
    }

    public PointGroup Top => _rows[^1].Group;

    public Execution Execution => _correlation.Execution;

    public bool IsPrecise { get; private set; }

    /// <summary>Slots that no score may be given to.</summary>
    public List<int> Excluded { get; } = [];

    /// <summary>The step reaches the rows in the next pass over them.</summary>
    public void Append(PendingStep step) => _pending.Add(step);

    /// <summary>The scores of all candidates. They are valid until the plan is used again.</summary>
    /// <param name="channels">What to correlate.</param>
    /// <param name="onlyBounds">True if the scores need not settle the winner.</param>
    public Scores Transform(Channel[] channels, bool onlyBounds = false)
    {
        if (IsPrecise || channels.Length > 1)
        {
            return TransformInLimbs(channels, onlyBounds);
        }

        _correlation.Run(channels[0].Kernel, (group, tile) =>
            MixTile(group, tile, channels, (stretch, _, input) =>
                stretch.Copy(input, _rows[group].Group.Correlator.Data + stretch.Start)));
        _pending.Clear();
        return ReadScores(channels, limbs: 0);
    }

    /// <summary>For each channel, the scores of a few candidates, with what all candidates share included.</summary>
    public (double[][] Scores, Resolution Resolution) Rescore(Channel[] channels, long[] candidates)
    {
        bool[] isPrecise = Array.ConvertAll(
            channels,
            channel =>
                IsPrecise && channel.Share * Resolution.NoiseOfDoubles(_spread) > LikelyAlone * LikelyAlone * _best);
        var sums = new CandidateSums(_correlation.Groups, channels, candidates, isPrecise, _plan);
        _correlation.ForTiles((group, tile) => MixTile(group, tile, channels, sums.SinkFor(group, tile)));
        _pending.Clear();
        double[][] scores = sums.Totals();
        double spread = Spread(channels, Top), best = Array.ConvertAll(scores, ofChannel => ofChannel.Min()).Sum();
        double plainShare = channels.Where((_, index) => !isPrecise[index]).Sum(channel => channel.Share);
        double noise = Resolution.NoiseOfDoubles(plainShare * spread) + Resolution.NoiseOfDoubleDoubles(Top.Modulus);
        return (scores, Resolve(noise, spread, best));
    }

    /// <summary>
    /// Scores hardly ever fall from one step to the next, so doubles that suffice now will go on doing so.
    /// </summary>
    public void NoteBest(Channel[] channels, double best)
    {
        double spread = Spread(channels, Top);
        if (spread > 0)
        {
            (_best, _spread) = (best, spread);
            IsPrecise &= LimbsFor(LikelyAlone) > 0;
        }
    }

    public void Dispose() => _arena.Dispose();

    private void MixTile(int group, int tile, Channel[] channels, InputSink sink) =>
        _rows[group].MixTile(tile, _pending, channels, IsPrecise, sink, Execution.Cancellation);

    /// <summary>Takes off more limbs until rounding cannot have chosen the winner.</summary>
    private Scores TransformInLimbs(Channel[] channels, bool onlyBounds)
    {
        LimbCorrelation correlation = _limbCorrelation ??= new(_correlation, _plan, _arena, _keepsSpectra);
        _correlation.ForTiles((group, tile) => MixTile(group, tile, channels, correlation.SinkFor(group, IsPrecise)));
        _pending.Clear();
        for (int limbs = IsPrecise ? LimbsFor(onlyBounds ? DecisiveIfAlone : LikelyAlone) : 0; ; limbs++)
        {
            correlation.Run(channels, limbs);
            Scores scores = ReadScores(channels, limbs);
            if (!IsPrecise || limbs == LimbCorrelation.MostLimbs || IsSettled(scores, onlyBounds))
            {
                return scores;
            }
        }
    }

    private static bool IsSettled(Scores scores, bool onlyBounds)
    {
        double noise = scores.ResolutionOf(scores.Top).Noise, best = scores.LeastWithConstants();
        if (noise > DecisiveIfAlone * best)
        {
            return false;
        }

        return onlyBounds
            || noise <= Decisive * best
            || scores.Lowest(2) is not [var first, var second]
            || second.Score - first.Score > noise;
    }

    /// <summary>
    /// The fewest limbs that would have brought the last step's noise down to a fraction of its best score.
    /// </summary>
    private int LimbsFor(double fraction)
    {
        int limbs = 0;
        while (limbs < LimbCorrelation.MostLimbs && Noise(limbs, Top, _spread) > fraction * _best)
        {
            limbs++;
        }

        return limbs;
    }

    private Scores ReadScores(Channel[] channels, int limbs)
    {
        var scores = new Scores(_correlation.Groups, channels, _plan.Routines.Span, Execution, (group, best) =>
        {
            double spread = Spread(channels, group);
            return Resolve(Noise(limbs, group, spread), spread, best);
        });
        Excluded.ForEach(scores.Exclude);
        return scores;
    }

    private double Noise(int limbs, PointGroup group, double spread) =>
        Resolution.NoiseOfLimbs(limbs, _plan.LimbRatio, group.Modulus, spread);

    private Resolution Resolve(double noise, double spread, double best) =>
        _isSmooth ? Resolution.Fine(noise, spread, best) : Resolution.Coarse(spread);

    /// <summary>
    /// The size of a group's input times that of the kernel, to which rounding errors are proportional.
    /// </summary>
    private double Spread(Channel[] channels, PointGroup group)
    {
        double squares = 0;
        foreach (SearchRows part in _rows)
        {
            squares += part.Group.Modulus <= group.Modulus && !part.Group.IsConstant ? part.InputSquares() : 0;
        }

        return Math.Sqrt(squares * channels[0].Kernel.MeanSquare);
    }
}
