namespace LatticeQmc;

/// <summary>The laws whose quantile functions are steps.</summary>
internal static class DiscreteLaws
{
    /// <summary>A count's table has about 23 entries for each standard deviation.</summary>
    public const double LargestCount = 1e9;

    // A count that is less likely than this share of the likeliest is left out of the table.
    private const double NegligibleWeight = 1e-30;

    /// <summary>The values must rise, and the weights be positive. They need not add up to 1.</summary>
    public static Law Listed(double[] values, double[] weights) =>
        Tabulated(values, weights) with { RarestChance = weights.Min() / weights.Sum() };

    public static Law Integer(double low, double high)
    {
        double count = high - low + 1;
        return new(low, high, ValueAt, x => new((Math.Floor(x) - low + 1) / count, (high - Math.Floor(x)) / count))
        {
            RarestChance = Math.Min(0.5, 1 - (1 / count)),
        };

        double ValueAt(Tails tails) => tails.IsLower
            ? low + Math.Max(0, Math.Ceiling(tails.Lower * count) - 1)
            : high - Math.Floor(tails.Upper * count);
    }

    public static Law Binomial(double n, double p) =>
        Counts(Math.Min(Math.Floor((n + 1) * p), n), n, k => (n - k) * p / ((k + 1) * (1 - p)));

    public static Law Poisson(double mean)
    {
        Law law = Counts(Math.Floor(mean), double.PositiveInfinity, k => mean / (k + 1));
        return mean > 0 ? law with { High = double.PositiveInfinity } : law;
    }

    /// <summary>
    /// Works outwards from the mode by the ratio of neighbouring probabilities, which loses no digits to factorials.
    /// </summary>
    /// <param name="ratio">P(k + 1) / P(k).</param>
    private static Law Counts(double mode, double last, Func<double, double> ratio)
    {
        List<double> weights = [1];
        for (double k = mode; k > 0 && weights[^1] / ratio(k - 1) > NegligibleWeight; k--)
        {
            weights.Add(weights[^1] / ratio(k - 1));
        }

        double first = mode - weights.Count + 1;
        weights.Reverse();
        for (double k = mode; k < last && weights[^1] * ratio(k) > NegligibleWeight; k++)
        {
            weights.Add(weights[^1] * ratio(k));
        }

        return Tabulated([.. weights.Select((_, at) => first + at)], [.. weights]);
    }

    /// <summary>Each tail is summed from its own end. What a run must see is any value but the likeliest.</summary>
    private static Law Tabulated(double[] values, double[] weights)
    {
        double total = weights.Sum();
        var tails = new Tails[values.Length];
        (double lower, double upper) = (0, 0);
        for (int at = 0; at < values.Length; at++)
        {
            lower += weights[at];
            tails[at] = new(lower / total, 0);
        }

        for (int at = values.Length - 1; at >= 0; at--)
        {
            tails[at] = tails[at] with { Upper = upper / total };
            upper += weights[at];
        }

        return new(values[0], values[^1], wanted => values[FirstReaching(tails, wanted)], TailsAt)
        {
            RarestChance = Math.Min(0.5, 1 - (weights.Max() / total)),
            CutSteps = Cut,
        };

        Tails TailsAt(double value)
        {
            int at = Array.BinarySearch(values, value);
            return tails[at >= 0 ? at : ~at - 1];
        }

        Law Cut(double low, double high)
        {
            Range kept = values.Count(value => value < low)..values.Count(value => value <= high);
            return Tabulated(values[kept], weights[kept]);
        }
    }

    private static int FirstReaching(Tails[] steps, Tails wanted)
    {
        (int first, int last) = (0, steps.Length - 1);
        while (first < last)
        {
            int middle = (first + last) / 2;
            bool reaches = wanted.IsLower ? steps[middle].Lower >= wanted.Lower : steps[middle].Upper <= wanted.Upper;
            (first, last) = reaches ? (first, middle) : (middle + 1, last);
        }

        return first;
    }
}
