namespace LatticeQmc;

/// <summary>
/// Fits g(u): a <see cref="Link"/> of an <see cref="AdditiveIndex"/>. That form covers products and power laws, and
/// functions of a weighted sum or of a distance, whose interactions are too many for a sparse polynomial. It is found
/// by Gauss and Newton's method, with penalties that favour low degrees and slow waves as far as the noise allows.
/// </summary>
internal sealed class LinkFit
{
    private const int PairsAtLeastEffort = 512;
    private const int RowsPerFactor = 3;
    private const int MostDegree = 10;
    private const int MostCurvedFactors = 64;
    private const int MostSteps = 10;
    private const int MostHalvings = 3;

    // A step that leaves more of the squared residual than this is the last.
    private const double Stall = 0.8;

    // In ranges of the index. A long period lets the waves follow a trend some way beyond the data.
    private const double Period = 3;

    // How the variance of a coefficient is expected to fall with each degree, and with each wave.
    private const double DegreeDecay = 0.3;
    private const double WaveDecay = 0.25;

    // Waves of a long period cancel one another, so their coefficients are large beside the values.
    private const double WaveVariance = 100;

    // The values left out at either end of the index, to see how far the fit leans on them.
    private const int Trimmed = 4;

    private readonly double[] _values;
    private readonly double _variance;
    private readonly Factor[] _factors;
    private readonly double[] _expectedSquares;
    private readonly double[][] _columns;
    private readonly double[][] _derivatives;

    // Those of the latest state.
    private double[][] _features;

    private LinkFit(TrainingSet set)
    {
        double[] shares = set.Table.Basis.Shares;
        double mean = set.Values.Average();
        (_values, _variance) = (set.Values, set.Values.Average(value => (value - mean) * (value - mean)));
        _factors =
        [
            .. Enumerable.Range(0, shares.Length * MostDegree)
                .Select(k => new Factor(k / MostDegree, 1 + (k % MostDegree)))
                .OrderByDescending(factor => Math.Sqrt(shares[factor.Variable]) * Math.Pow(DegreeDecay, factor.Degree))
                .Take(Math.Min(_values.Length / RowsPerFactor, shares.Length + MostCurvedFactors)),
        ];
        _expectedSquares = Array.ConvertAll(_factors, factor =>
            Math.Max(shares[factor.Variable], 0.01 / shares.Length) * Math.Pow(DegreeDecay, factor.Degree - 1));
        _columns = Array.ConvertAll(_factors, factor => new AdditiveIndex([factor], [1]).Values(set.Table));
        _derivatives = Array.ConvertAll(_columns, column => new double[column.Length]);
        _features = Link.RoomForFeatures(_values.Length);
    }

    public static ISurrogate Run(TrainingSet set)
    {
        var fit = new LinkFit(set.Take(PairsAtLeastEffort * set.Effort));
        State state = fit.Start();
        for (int step = 0; step < MostSteps && fit.Improved(state) is State next; step++)
        {
            bool stalls = next.Noise > Stall * state.Noise;
            state = next;
            if (stalls)
            {
                break;
            }
        }

        return fit.Finished(new(fit._factors, state.Weights), set, state.Noise);
    }

    /// <summary>
    /// The curvature of an additive fit may all be the link's, so its linear part is tried alone too.
    /// </summary>
    private State Start()
    {
        double noise = 0.01 * _variance;
        double[] curved = AdditiveWeights();
        double[] linear = [.. curved.Select((weight, p) => _factors[p].Degree == 1 ? weight : 0)];
        double linearNoise = WithWeights(linear, noise).Noise;
        State state = WithWeights(curved, noise);
        return linearNoise < state.Noise ? WithWeights(linear, noise) : state;
    }

    /// <summary>An additive fit to the normal scores of the values, which no rising link can distort.</summary>
    private double[] AdditiveWeights()
    {
        int[] order = [.. Enumerable.Range(0, _values.Length)];
        Array.Sort([.. _values], order);
        var scores = new double[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            scores[order[rank]] = Quantiles.StandardNormal((rank + 0.5) / order.Length);
        }

        const double GuessedNoise = 0.05;
        var squares = new LeastSquares();
        for (int p = 0; p < _columns.Length; p++)
        {
            squares.Add(_columns[p], GuessedNoise / _expectedSquares[p]);
        }

        return squares.Solve(scores);
    }

    /// <summary>A step, halved until it helps. Null when none does.</summary>
    private State? Improved(State state)
    {
        double[] aim = Linearised(state);
        for (int halvings = 0; halvings <= MostHalvings; halvings++)
        {
            State next = WithWeights(aim, state.Noise);
            if (next.Noise < state.Noise)
            {
                return next;
            }

            aim = Rows.Combination([aim, state.Weights], [0.5, 0.5]);
        }

        return null;
    }

    /// <summary>The weights that solve values + g′(u) u ≈ new link(u) + g′(u) · new index.</summary>
    private double[] Linearised(State state)
    {
        double[] slopes = state.Link.Slopes(_features);
        double[] target = [.. _features[1]];
        Rows.Multiply(target, slopes);
        Rows.AddMultiple(target, 1, _values);

        // The link can absorb any scale of the index, so the largest weight stays as it is.
        int anchor = Enumerable.Range(0, _columns.Length).MaxBy(p => Math.Abs(state.Weights[p]));
        LeastSquares squares = OfFeatures(_features, state.Noise);
        for (int p = 0; p < _columns.Length; p++)
        {
            _columns[p].CopyTo(_derivatives[p], 0);
            Rows.Multiply(_derivatives[p], slopes);
            if (p != anchor)
            {
                squares.Add(_derivatives[p], state.Noise / _expectedSquares[p]);
            }
        }

        Rows.AddMultiple(target, -state.Weights[anchor], _derivatives[anchor]);
        double[] found = squares.Solve(target)[Link.FeatureCount..];
        return [.. found[..anchor], state.Weights[anchor], .. found[anchor..]];
    }

    /// <summary>The best link for these weights, which are scaled to give the index variance 1.</summary>
    private State WithWeights(double[] weights, double noise)
    {
        weights = Rows.Scaled(weights, 1 / Math.Sqrt(Rows.Dot(weights, weights)));
        return WithIndex(weights, Rows.Combination(_columns, weights), _values, noise);
    }

    private State WithIndex(double[] weights, double[] index, double[] values, double noise)
    {
        double frequency = 2 * Math.PI / (Period * Math.Max(index.Max() - index.Min(), 1));
        Link.FillFeatures(frequency, index, _features);
        LeastSquares squares = OfFeatures(_features, noise);
        double[] coefficients = squares.Solve(values), residual = squares.Residual(values, coefficients);
        return new(weights, new(frequency, coefficients), Rows.Dot(residual, residual) / residual.Length);
    }

    private LeastSquares OfFeatures(double[][] features, double noise)
    {
        var squares = new LeastSquares();
        for (int k = 0; k < features.Length; k++)
        {
            squares.Add(features[k], k < 2 ? 0 : noise / (WaveVariance * _variance * Math.Pow(WaveDecay, k / 2)));
        }

        return squares;
    }

    /// <summary>
    /// Fits the link again, to all the values. Where this form is right, nearly all of its error lies beyond the most
    /// extreme index seen, and no shift shows it. What the extreme values did to the mean is a measure of that.
    /// </summary>
    private LinkedIndex Finished(AdditiveIndex index, TrainingSet set, double noise)
    {
        double[] sorted = index.Values(set.Table), values = [.. set.Values];
        Array.Sort(sorted, values);
        _features = values.Length > _values.Length ? Link.RoomForFeatures(values.Length) : _features;
        State state = WithIndex(index.Weights, sorted, values, noise);
        double[] means = index.FeatureMeans(set.Table.Basis, state.Link.Frequency);
        double mean = Rows.Dot(means, state.Link.Coefficients);
        return new(index, state.Link, mean, ChangeWithout(0) + ChangeWithout(values.Length - Trimmed));

        // A row of zeros has no say in a fit.
        double ChangeWithout(int start)
        {
            double[][] kept = Array.ConvertAll(_features, feature => feature[start..(start + Trimmed)]);
            Array.ForEach(_features, feature => Array.Clear(feature, start, Trimmed));
            double other = Rows.Dot(means, OfFeatures(_features, noise).Solve(values));
            for (int k = 0; k < kept.Length; k++)
            {
                kept[k].CopyTo(_features[k], start);
            }

            return Math.Abs(mean - other);
        }
    }

    /// <param name="Noise">The mean square of the residual.</param>
    private sealed record State(double[] Weights, Link Link, double Noise);

    private sealed record LinkedIndex(AdditiveIndex Index, Link Link, double Mean, double Doubt) : ISurrogate
    {
        public double[] PairMeans(PairTable table) => PairTable.EvenPart(Link.Values(Index.Values(table)));
    }
}
