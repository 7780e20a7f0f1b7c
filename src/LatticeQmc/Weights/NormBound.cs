namespace LatticeQmc;

/// <summary>
/// M = 1 + Σ_{u≠∅} β_u / γ_u. A set with β_u = 0 adds nothing; one with β_u > 0 and γ_u = 0 makes M infinite.
/// </summary>
internal static class NormBound
{
    /// <summary>Less than rounding, and what it leaves out is added back as a bound.</summary>
    private const double Negligible = 1e-17;

    /// <summary>M for the first 1, 2, .., s coordinates.</summary>
    public static Wide[] Prefixes(Weights weights, DerivativeBounds bounds, int dimension)
    {
        Wide[] b = bounds.Coordinate.Take(dimension), orderBounds = OrOnes(bounds.Order, dimension);
        Wide[] finite = weights is PodWeights pod
            ? FinitePrefixes(pod, bounds, b, orderBounds)
            : FinitePrefixes((ProjectionWeights)weights, b, orderBounds);
        var prefixes = new Wide[dimension];
        for (int j = 0; j < dimension; j++)
        {
            prefixes[j] = j < finite.Length ? Wide.One + finite[j] : Wide.Infinity;
        }

        return prefixes;
    }

    /// <summary>The recurrence whose sum at x_j = 1/6 is M − 1, wherever M is finite.</summary>
    public static Recurrence ToRecurrence(
        PodWeights weights,
        DerivativeBounds bounds,
        int dimension,
        double negligible = Negligible) => PodRecurrence.For(
        Quotients(
            Array.ConvertAll(bounds.Coordinate.Take(dimension), b => 6 * b * b),
            weights.ProductOrOnes.Take(dimension)),
        Quotients(OrOnes(bounds.Order, dimension), OrOnes(weights.Order, dimension)),
        negligible);

    private static Wide[] FinitePrefixes(PodWeights weights, DerivativeBounds bounds, Wide[] b, Wide[] orderBounds)
    {
        Wide[] gamma = weights.ProductOrOnes.Take(b.Length), orderWeights = OrOnes(weights.Order, b.Length);
        bool someSetIsBounded = false, someWeightIsMissing = false;
        int length = 0;
        for (int active = 0; length < b.Length; length++)
        {
            if (!b[length].IsZero)
            {
                someSetIsBounded |= !orderBounds[active].IsZero;
                someWeightIsMissing |= gamma[length].IsZero
                    || (!orderBounds[active].IsZero && orderWeights[active].IsZero);
                active++;
            }

            if (someSetIsBounded && someWeightIsMissing)
            {
                break;
            }
        }

        return length == 0 ? [] : ToRecurrence(weights, bounds, length).PrefixSums();
    }

    /// <summary>M is finite as long as the list holds as many sets with β_u > 0 as there are.</summary>
    private static Wide[] FinitePrefixes(ProjectionWeights weights, Wide[] b, Wide[] orderBounds)
    {
        Wide Beta(Projection set) => set.Coordinates.Aggregate(orderBounds[set.Coordinates.Length - 1], (product, j) =>
            product * b[j - 1] * b[j - 1]);
        ILookup<int, Projection> listed =
            weights.Within(b.Length).Where(set => !Beta(set).IsZero).ToLookup(set => set.Coordinates[^1]);
        List<Wide> sums = [];
        Wide sum = Wide.Zero;
        for (int j = 0, active = 0; j < b.Length; j++)
        {
            if (!b[j].IsZero && listed[j + 1].Count() < SetsEndingAfter(active++, orderBounds) - 0.5)
            {
                break;
            }

            sums.Add(sum = listed[j + 1].Aggregate(sum, (total, set) => total + (Beta(set) / set.Weight)));
        }

        return [.. sums];
    }

    /// <summary>How many sets with B_|u| > 0 join a new coordinate to some of the earlier ones.</summary>
    private static Wide SetsEndingAfter(int earlier, Wide[] orderBounds)
    {
        Wide count = Wide.Zero, binomial = Wide.One;
        for (int others = 0,
            last = Math.Min(
                earlier,
                Array.FindLastIndex(orderBounds, earlier, bound => !bound.IsZero)); others <= last; others++)
        {
            count += orderBounds[others].IsZero ? Wide.Zero : binomial;
            binomial = binomial * (earlier - others) / (others + 1);
        }

        return count;
    }

    private static Wide[] OrOnes(Sequence? sequence, int count) =>
        (sequence ?? Sequence.Constant("OrderBound", Wide.One)).Take(count);

    private static Wide[] Quotients(Wide[] numerators, Wide[] denominators)
    {
        for (int i = 0; i < numerators.Length; i++)
        {
            numerators[i] = denominators[i].IsZero ? Wide.Zero : numerators[i] / denominators[i];
        }

        return numerators;
    }
}
