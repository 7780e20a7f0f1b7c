namespace LatticeQmc;

/// <summary>
/// Takes the rule's error on a surrogate, which is known exactly, from the model's sums. See <see cref="Folds"/>.
/// </summary>
internal sealed class ControlVariate
{
    private const int PairsAtLeastEffort = 2048;

    // What no point has reached is about one pair's share of the cube, and the fit may be as bad there as anywhere
    // seen. In the tail of a normal variable, it is worse.
    private const double MissesUnseen = 2;
    private const double MissesUnseenInTails = 6;

    // Of a surrogate's mean, beside values of at most 1.
    private const double Rounding = 1e-15;

    private readonly Basis _basis;
    private readonly Level _trainedOn;
    private readonly long _pairsOfFold;
    private readonly ISurrogate[] _surrogates = new ISurrogate[Folds.Count];
    private readonly double _unit;
    private readonly double _largestMiss;
    private readonly LevelSums _errors;
    private readonly long[] _covered;
    private bool _overflows;

    public ControlVariate(
        Basis basis,
        Func<TrainingSet, ISurrogate> fit,
        Sample sample,
        int effort,
        Execution execution)
    {
        (_basis, _trainedOn, _pairsOfFold) = (basis, sample.Known, PairsOfFold(sample.Known, effort));
        (_errors, _covered) = (new(sample.Sums.MostShifts), new long[sample.Sums.MostShifts]);
        MirroredPair[][] pairs =
        [
            .. Enumerable.Range(0, Folds.Count).Select(
                fold => Folds.Pairs(fold, _trainedOn, effort * PairsAtLeastEffort)),
        ];
        double[][] values = Array.ConvertAll(pairs, own => Folds.Values(own, _ => sample.Values));
        (double least, double most) = (values.Min(own => own.Min()), values.Max(own => own.Max()));
        double middle = (least / 2) + (most / 2);
        _unit = (most / 2) - (least / 2);

        var sets = new TrainingSet[Folds.Count];
        execution.For(Folds.Count, (fold, _) =>
        {
            double[] scaled = Array.ConvertAll(values[fold], value => (value - middle) / _unit);
            sets[fold] = new(PairTable.At(basis, sample.Lattice, pairs[fold]), scaled, effort);
            _surrogates[Folds.Other(fold)] = fit(sets[fold]);
        });
        _largestMiss = Math.Max(LargestMiss(_surrogates[0], sets[0]), LargestMiss(_surrogates[1], sets[1]));
    }

    /// <summary>Whether a new fit would have more values to go by.</summary>
    public bool IsOutgrown(Sample sample, int effort) => PairsOfFold(sample.Known, effort) > _pairsOfFold;

    /// <summary>Null when the fit has failed, as on values that are nearly all equal.</summary>
    public LatticeEstimate? Estimate(Sample sample, Execution execution)
    {
        double missed =
            (_basis.IsNormal.Contains(true) ? MissesUnseenInTails : MissesUnseen) * _largestMiss / sample.Level.Size;
        double unseen = _unit * (double.Hypot(_surrogates.Average(surrogate => surrogate.Doubt), missed) + Rounding);
        if (!double.IsFinite(unseen))
        {
            return null;
        }

        execution.For(sample.Level.ShiftCount, (shift, _) => Cover(shift, sample, execution));
        return _overflows ? null : sample.Estimate(_errors, unseen);
    }

    private static long PairsOfFold(Level known, int effort) =>
        Math.Min(known.Size / 2 / Folds.Count, effort * PairsAtLeastEffort);

    private static double LargestMiss(ISurrogate surrogate, TrainingSet unseen)
    {
        double[] misses =
            Rows.Combination([surrogate.PairMeans(unseen.Table), PairTable.EvenPart(unseen.Values)], [1, -1]);
        return Math.Max(misses.Max(), -misses.Min());
    }

    /// <summary>
    /// Adds the surrogate's deviations from its mean at those of one shift's positions that lack them.
    /// </summary>
    private void Cover(int shift, Sample sample, Execution execution)
    {
        ISurrogate surrogate = _surrogates[Folds.Of(shift)];
        while (_covered[shift] < sample.Level.PointCount)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            MirroredPair[] pairs = Folds.Run(shift, _covered[shift], _trainedOn);
            double mean = surrogate.Mean;
            double error =
                2 * surrogate.PairMeans(PairTable.At(_basis, sample.Lattice, pairs)).Sum(value => value - mean) * _unit;
            if (!double.IsFinite(error))
            {
                _overflows = true;
                return;
            }

            _errors.Add(shift, _covered[shift], [error]);
            _covered[shift] += 2 * pairs.Length;
        }
    }
}
