using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Fits a mixture to points of the event, by expectation and maximisation. New bells start at the points that are
/// covered worst. A bell leaves the common mean and variance only in the variables where it clearly differs, since in
/// many dimensions the noise of a mean would spoil the weights.
/// </summary>
internal sealed class ProposalFit
{
    private const int MostBells = 128;
    private const int FewestBells = 8;
    private const double LeastGain = 0.15;

    // Below ½ the weights would have no variance.
    private const double LeastVariance = 0.6;

    // Split evenly among the bells, so that a region whose chance was underrated still gets points.
    private const double EvenShare = 0.15;

    private const double HaloShare = 0.25;
    private const double PlainShare = 0.04;
    private const double WideShare = 0.06;

    private readonly float[][] _points;
    private readonly double[] _weights;
    private readonly int _dimension;
    private readonly double[] _centre;

    // About the largest square among as many standard normal numbers as there are variables.
    private readonly double _noise;

    private ProposalFit(float[][] points, double[] weights)
    {
        (_points, _weights, _dimension) = (points, weights, points[0].Length);
        _noise = 2 * Coarse.Log(_dimension);
        var all = new Sums(_dimension);
        for (int i = 0; i < points.Length; i++)
        {
            all.Add(points[i], weights[i]);
        }

        _centre = Rows.Scaled(all.Values, 1 / all.Weight);
    }

    /// <summary>Doubles the bells for as long as that covers the walkers better.</summary>
    public static Bell[] Of(float[][] walkers, Execution execution)
    {
        var fit = new ProposalFit(walkers, [.. walkers.Select(_ => 1.0)]);
        Bell[] bells = fit.Step([Bell.Centred(1, fit._dimension, 1)]);
        double cost = fit.Cost(bells);
        for (int count = 2; count <= MostBells; count *= 2)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            Bell[] more = fit.Step(fit.Step(fit.Step(fit.Seeded(bells, count))));
            double next = fit.Cost(more);
            if (count > FewestBells && next > cost - LeastGain)
            {
                break;
            }

            (bells, cost) = (more, next);
        }

        return bells;
    }

    /// <summary>One step on weighted points, which knows each region's chance better than walkers do.</summary>
    public static Bell[] Refined(Bell[] bells, float[][] points, double[] weights) =>
        points.Length == 0 ? bells : new ProposalFit(points, weights).Step(bells);

    /// <summary>
    /// Adds a halo to each bell for where the network misplaces the event's edge, φ itself to bound the weights, and
    /// a wide law for what the bells have missed.
    /// </summary>
    public static Proposal Defended(Bell[] bells)
    {
        int dimension = bells[0].Mean.Length;
        double swelling = 1 + Math.Min(2 / Math.Sqrt(dimension), 1);
        return new(
        [
            .. bells.Select(bell => bell.WithShare(bell.Share * (1 - HaloShare - PlainShare - WideShare))),
            .. bells.Select(Halo),
            Bell.Centred(PlainShare, dimension, 1),
            Bell.Centred(WideShare, dimension, 1 + Math.Min(16.0 / dimension, 4)),
        ]);

        Bell Halo(Bell bell) => new(
            bell.Share * HaloShare,
            Rows.Scaled(bell.Mean, 0.85),
            Array.ConvertAll(bell.Variances, variance => Math.Max(variance, 1) * swelling));
    }

    /// <summary>Breiman's garrote: 0 for a difference within the noise, and nearly all of a large one.</summary>
    private static double Clear(double difference, double squaredNoise) =>
        difference * difference > squaredNoise ? difference - (squaredNoise / difference) : 0;

    /// <summary>The mean logarithm of the weights, plus the logarithm of their mean, which minds stragglers.</summary>
    private double Cost(Bell[] bells)
    {
        double[] logs = new Proposal(bells).LogWeights(_points);
        double largest = logs.Max();
        return logs.Average() + largest + Coarse.Log(logs.Average(log => Coarse.Exp(log - largest)));
    }

    private Bell[] Seeded(Bell[] bells, int count)
    {
        List<Bell> all = [.. bells];
        double[] logs = new Proposal(bells).LogWeights(_points);
        double[] ones = [.. Enumerable.Repeat(1.0, _dimension)];
        while (all.Count < count)
        {
            int worst = Array.IndexOf(logs, logs.Max());
            double[] mean = [.. _centre.Select((centre, j) => centre + Clear(_points[worst][j] - centre, _noise / 2))];
            all.Add(new(1.0 / count, mean, ones));
            Cover(mean, Coarse.Log(count), logs);
            logs[worst] = logs.Min();
        }

        double total = all.Sum(bell => bell.Share);
        return [.. all.Select(bell => bell.WithShare(bell.Share / total))];
    }

    /// <summary>Lowers each logarithm of a weight to what a new bell alone would give it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cover(double[] mean, double logOfCount, double[] logs)
    {
        double atOrigin = logOfCount + (Rows.Dot(mean, mean) / 2);
        for (int i = 0; i < logs.Length; i++)
        {
            double log = atOrigin;
            for (int j = 0; j < mean.Length; j++)
            {
                log -= mean[j] * _points[i][j];
            }

            logs[i] = Math.Min(logs[i], log);
        }
    }

    private Bell[] Step(Bell[] bells)
    {
        Sums[] sums = Array.ConvertAll(bells, _ => new Sums(_dimension));
        new Proposal(bells).LogWeights(_points, (i, shares) =>
        {
            for (int k = 0; k < shares.Length; k++)
            {
                if (shares[k] > 0.01)
                {
                    sums[k].Add(_points[i], shares[k] * _weights[i]);
                }
            }
        });

        double total = sums.Sum(sum => sum.Weight);
        return [.. bells.Zip(sums, (bell, sum) => Fitted(bell, sum, Share(sum)))];

        double Share(Sums sum) => (EvenShare / bells.Length) + ((1 - EvenShare) * sum.Weight / total);
    }

    private Bell Fitted(Bell earlier, Sums sums, double share)
    {
        double count = sums.Weight * sums.Weight / sums.SquaredWeight;
        if (!(count >= 3))
        {
            return earlier.WithShare(share);
        }

        double[] mean = Rows.Scaled(sums.Values, 1 / sums.Weight);
        double[] spreads = [.. mean.Select((m, j) => ((sums.Squares[j] / sums.Weight) - (m * m)) / (1 - (1 / count)))];
        double common = spreads.Average(), noise = _noise / count;
        return new(
            share,
            [.. _centre.Select((centre, j) => centre + Clear(mean[j] - centre, noise))],
            [.. spreads.Select(spread => Math.Max(common + Clear(spread - common, 3 * noise), LeastVariance))]);
    }

    private sealed class Sums(int dimension)
    {
        public double Weight { get; private set; }

        public double SquaredWeight { get; private set; }

        public double[] Values { get; } = new double[dimension];

        public double[] Squares { get; } = new double[dimension];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(float[] point, double weight)
        {
            Weight += weight;
            SquaredWeight += weight * weight;
            for (int j = 0; j < point.Length; j++)
            {
                Values[j] += weight * point[j];
                Squares[j] += weight * point[j] * point[j];
            }
        }
    }
}
