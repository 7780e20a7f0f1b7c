using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// How much the variance of some values owes to the most extreme of them. Sobol's indices are ratios of variances, so
/// they hang on a heavy tail twice as much as a mean does, and the shifts cannot show the part that none has reached.
/// </summary>
internal sealed class Extremes
{
    /// <summary>If this many values hold most of the variance, nothing can be said of it.</summary>
    public const int Few = 8;

    // Those by which the growth of the tail is judged.
    private const int TailValues = 24;

    // Hill's estimate of the tail index above which the tail is still growing. A normal one has about 0.15.
    private const double GrowingTail = 0.2;

    // Kurtosis: a normal variable has 3, an exponential one 9, and a lognormal one with sigma = 0.4 has 6.3.
    private const double SkewedKurtosis = 6;
    private const double HeavyKurtosis = 10;

    // Bounded inputs seldom give a tail that goes on, however skewed the values are.
    private const double SkewedKurtosisIfBounded = 30;

    private const double LeastWidening = 1.5;
    private const double MostWidening = 4;

    private readonly PriorityQueue<double, double> _highest = new();
    private readonly PriorityQueue<double, double> _lowest = new();

    // The sums of the powers 0 to 4.
    private readonly double[] _powers = new double[5];

    private double Count => _powers[0];

    private double Mean => _powers[1] / Count;

    private double Variance => (_powers[2] / Count) - (Mean * Mean);

    private double Kurtosis
    {
        get
        {
            double m = Mean;
            double fourth = _powers[4] - (m * ((4 * _powers[3]) - (m * ((6 * _powers[2]) - (3 * m * _powers[1])))));
            return fourth / Count / Variance / Variance;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double value)
    {
        double power = 1;
        for (int k = 0; k < _powers.Length; k++, power *= value)
        {
            _powers[k] += power;
        }

        Keep(_highest, value);
        Keep(_lowest, -value);
    }

    /// <summary>Multiplies all values so far by a positive factor.</summary>
    public void Scale(double factor)
    {
        for (int k = 0; k < _powers.Length; k++)
        {
            _powers[k] *= Math.Pow(factor, k);
        }

        foreach (PriorityQueue<double, double> queue in (PriorityQueue<double, double>[])[_highest, _lowest])
        {
            double[] kept = [.. queue.UnorderedItems.Select(item => item.Element * factor)];
            queue.Clear();
            queue.EnqueueRange(kept.Zip(kept));
        }
    }

    /// <summary>Whether the values are all equal, or far from normal with half of their variance in a few.</summary>
    public bool AreTooFew() =>
        !(Variance > 0) || (Kurtosis > HeavyKurtosis && Squares().Take(Few).Sum() > Count * Variance / 2);

    /// <summary>The factor, from 1 to 4, by which a standard error is widened for the tail.</summary>
    public double Widening(bool hasUnboundedInput)
    {
        bool isSkewed = Kurtosis > (hasUnboundedInput ? SkewedKurtosis : SkewedKurtosisIfBounded);
        double[] squares = [.. Squares().Take(TailValues + 1)];
        double tailIndex = squares.SkipLast(1).Average(square => Math.Log(square / squares[^1]) / 2);
        return isSkewed && tailIndex > GrowingTail
            ? Math.Clamp(Kurtosis / HeavyKurtosis, LeastWidening, MostWidening)
            : 1;
    }

    private static void Keep(PriorityQueue<double, double> largest, double value)
    {
        if (largest.Count <= TailValues)
        {
            largest.Enqueue(value, value);
        }
        else
        {
            largest.EnqueueDequeue(value, value);
        }
    }

    /// <summary>The largest squared distances from the mean, falling.</summary>
    private IEnumerable<double> Squares()
    {
        double mean = Mean;
        IEnumerable<double> above = _highest.UnorderedItems.Select(item => Math.Max(0, item.Element - mean));
        IEnumerable<double> below = _lowest.UnorderedItems.Select(item => Math.Max(0, mean + item.Element));
        return above.Concat(below).Select(distance => distance * distance).OrderDescending();
    }
}
