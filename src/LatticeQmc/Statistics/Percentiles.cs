namespace LatticeQmc;

/// <summary>
/// One output's percentiles, by inverting the probability F(t) of a value up to t. The interval of a percentile holds
/// every t for which that of F(t) holds the wanted share.
/// </summary>
internal sealed class Percentiles
{
    private readonly Response _response;
    private readonly Execution _execution;
    private readonly double[] _values;
    private readonly double[] _predictions = [];
    private readonly double[] _dense = [];
    private readonly bool _isDiscrete;

    public Percentiles(Response response, Execution execution)
    {
        (_response, _execution) = (response, execution);
        _values = Sorted(response.Successes);
        if (response.Control(execution) is { } surrogate)
        {
            double Filled(double value, int row) => double.IsNaN(value) ? surrogate.Predictions[row] : value;
            _values = Sorted([.. response.Values.Select(Filled)]);
            (_predictions, _dense) = (Sorted(surrogate.Predictions), Sorted(surrogate.Dense(execution)));
        }

        int repeats = _values.Where((value, rank) => rank > 0 && value == _values[rank - 1]).Count();
        _isDiscrete = repeats > 0.9 * _values.Length || Array.TrueForAll(response.Successes, double.IsInteger);
    }

    /// <summary>An end is infinite when all values would lie on one side of the percentile once in 40 runs.</summary>
    public (double Estimate, double Low, double High) At(double share)
    {
        double rough = Inverse(share, control: 0);
        Finding chance = Chance.Of(_response, value => value <= rough, _execution);

        // Where many values are equal, the chance of a smaller one may be the less certain.
        bool isTied = Share(_values, rough) - Share(_values, Math.BitDecrement(rough)) > 1.5 / _values.Length;
        Finding under = isTied ? Chance.Of(_response, value => value < rough, _execution) : chance;
        double control = Math.Min(chance.Control, under.Control);
        double above = Math.Max(chance.High - chance.Value, under.High - under.Value);
        double below = Math.Max(chance.Value - chance.Low, under.Value - under.Low);

        double estimate = Inverse(share, control);
        double low = IsWithinReach(share) ? Inverse(share - above, control) : double.NegativeInfinity;
        double high = IsWithinReach(1 - share) ? Inverse(share + below, control) : double.PositiveInfinity;
        return (estimate, Math.Min(low, estimate), Math.Max(high, estimate));
    }

    private static double[] Sorted(double[] values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>The share of some sorted values that are at most a limit.</summary>
    private static double Share(double[] sorted, double limit) =>
        (double)First(0, sorted.Length, rank => sorted[rank] > limit) / sorted.Length;

    /// <summary>By bisection, the first number of a range that passes a test, or else its end.</summary>
    private static long First(long start, long end, Func<long, bool> passes)
    {
        while (start < end)
        {
            long middle = start + (long)((ulong)(end - start) / 2);
            (start, end) = passes(middle) ? (start, middle) : (middle + 1, end);
        }

        return end;
    }

    /// <summary>Maps the bits of doubles to whole numbers in the same order, and back.</summary>
    private static long Ordered(long bits) => bits < 0 ? long.MinValue - bits : bits;

    private bool IsWithinReach(double tail) =>
        Math.Pow(Math.Min(1 - tail + _response.FailedShare, 1), _response.Values.Length) <= 0.025;

    /// <summary>The least t with F(t) at the share, within the values that were seen.</summary>
    private double Inverse(double share, double control)
    {
        bool Reaches(double t) =>
            Share(_values, t) + (control > 0 ? control * (Share(_dense, t) - Share(_predictions, t)) : 0) >= share;

        long least = Ordered(BitConverter.DoubleToInt64Bits(_response.Least));
        long greatest = Ordered(BitConverter.DoubleToInt64Bits(_response.Greatest));
        double found = FromOrder(First(least, greatest, order => Reaches(FromOrder(order))));

        // An output of few values takes none between them.
        return _isDiscrete ? _response.Successes.MinBy(value => Math.Abs(value - found)) : found;

        static double FromOrder(long order) => BitConverter.Int64BitsToDouble(Ordered(order));
    }
}
