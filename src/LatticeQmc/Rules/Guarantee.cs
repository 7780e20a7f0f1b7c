namespace LatticeQmc;

/// <summary>The bound on the root-mean-square error over one random shift, for any promise, n and vector.</summary>
internal static class Guarantee
{
    /// <summary>What is proved for a level of a rule under a transform, or null if nothing is.</summary>
    public static double? Under(LatticeRule rule, long pointCount, PointTransform transform, Execution execution)
    {
        RuleDefinition own = rule.Definition;
        if (own.Promise.Under(transform) is not Promise proved)
        {
            return null;
        }

        if (ReferenceEquals(proved, own.Promise) && pointCount == rule.PointCount)
        {
            return rule.ErrorBound;
        }

        return Figures.Root(Squares(own with { PointCount = pointCount, Promise = proved }, own.Dimension, execution)[0].Upper);
    }

    /// <summary>Its square for the first <paramref name="firstDimension"/> components, and for each longer prefix.</summary>
    public static Enclosure[] Squares(RuleDefinition rule, int firstDimension, Execution execution)
    {
        (Promise promise, Space space) = (rule.Promise, rule.Promise.Space);
        Enclosure[] squares = SquaredError.Prefixes(rule.PointCount, rule.Vector, space.Guarantee(promise), firstDimension, execution);
        Wide[]? factors = space.GuaranteeFactors(promise, rule.Dimension);
        for (int index = 0; factors is not null && index < squares.Length; index++)
        {
            squares[index] = squares[index].Times(factors[firstDimension - 1 + index]);
        }

        if (Weaker(promise) is Promise weaker)
        {
            TakeWeakerWhereSmaller(squares, rule with { Promise = weaker }, firstDimension, execution);
        }

        return squares;
    }

    /// <summary>The first-order promise within a rule's own, if some vector might get a smaller guarantee from that.</summary>
    public static Promise? WeakerThatMayWin(LatticeRule rule) =>
        Weaker(rule.Definition.Promise) is Promise weaker && Floors(weaker, rule.PointCount, rule.Dimension)[^1].Sqrt() < rule.ErrorBound!.Value
            ? weaker
            : null;

    private static Promise? Weaker(Promise promise) => promise.Space.Smoothness > 1 ? promise.Space.OnTheCube(promise) : null;

    /// <summary>For each dimension: no vector takes e²(β) below its sum at the peaks over n².</summary>
    private static Wide[] Floors(Promise firstOrder, long pointCount, int dimension)
    {
        Wide[] peaks = firstOrder.RequiredBounds.AsWeights().ToRecurrence(dimension, 1e-3).PrefixSums();
        return Array.ConvertAll(peaks, peak => 0.99 * peak / ((double)pointCount * pointCount));
    }

    /// <summary>For very large bounds the first-order guarantee is the smaller one.</summary>
    private static void TakeWeakerWhereSmaller(Enclosure[] squares, RuleDefinition weaker, int firstDimension, Execution execution)
    {
        // The floors mostly settle the matter without a long sum.
        Wide[] floors = Floors(weaker.Promise, weaker.PointCount, weaker.Dimension)[(firstDimension - 1)..];
        if (squares.Zip(floors, (square, floor) => square.Upper <= floor).All(isLess => isLess))
        {
            return;
        }

        Enclosure[] others = Squares(weaker, firstDimension, execution);
        for (int index = 0; index < squares.Length; index++)
        {
            squares[index] = others[index].Upper < squares[index].Upper ? others[index] : squares[index];
        }
    }
}
