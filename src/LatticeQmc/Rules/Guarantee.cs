namespace LatticeQmc;

/// <summary>
/// What a promise proves for any n and vector: a bound on the root-mean-square error over one random shift, and in some
/// spaces one on the error under every shift.
/// </summary>
internal static class Guarantee
{
    /// <summary>The first, for a level of a rule under its own promise or a weaker one.</summary>
    public static double RootMeanSquare(LatticeRule rule, long pointCount, Promise proved, Execution execution) =>
        Other(rule, pointCount, proved) is RuleDefinition other
            ? Figures.Root(Squares(other, other.Dimension, execution)[0].Upper)
            : rule.ErrorBound!.Value;

    /// <summary>The second, likewise, or null if it is not proved.</summary>
    public static double? Maximum(LatticeRule rule, long pointCount, Promise proved, Execution execution) =>
        Other(rule, pointCount, proved) is RuleDefinition other
            ? Maxima(other, other.Dimension, execution)?[0]
            : rule.MaximumError;

    /// <summary>
    /// The bound under every shift for the first <paramref name="firstDimension"/> components, and for each longer
    /// prefix. It needs more orders than the squares do, and a rule is still of use without it.
    /// </summary>
    public static double[]? Maxima(RuleDefinition rule, int firstDimension, Execution execution)
    {
        if (rule.Promise.Space.Maximum(rule.Promise) is not Criterion criterion)
        {
            return null;
        }

        return Limits.OrNull(() => Array.ConvertAll(
            SquaredError.Prefixes(rule.PointCount, rule.Vector, criterion, firstDimension, execution),
            sum => sum.Upper.ToDoubleUpwards()));
    }

    /// <summary>
    /// The bound on the mean square for the first <paramref name="firstDimension"/> components, and for each longer
    /// prefix.
    /// </summary>
    public static Enclosure[] Squares(RuleDefinition rule, int firstDimension, Execution execution)
    {
        (Promise promise, Space space) = (rule.Promise, rule.Promise.Space);
        Enclosure[] squares =
            SquaredError.Prefixes(rule.PointCount, rule.Vector, space.Guarantee(promise), firstDimension, execution);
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

    /// <summary>
    /// The first-order promise within a rule's own, if some vector might get a smaller guarantee from that.
    /// </summary>
    public static Promise? WeakerThatMayWin(LatticeRule rule) =>
        Weaker(rule.Definition.Promise) is Promise weaker
            && Floors(weaker, rule.PointCount, rule.Dimension)[^1].Sqrt() < rule.ErrorBound!.Value
            ? weaker
            : null;

    /// <summary>Null where the rule's own figures serve.</summary>
    private static RuleDefinition? Other(LatticeRule rule, long pointCount, Promise proved) =>
        ReferenceEquals(proved, rule.Definition.Promise) && pointCount == rule.PointCount
            ? null
            : rule.Definition with { PointCount = pointCount, Promise = proved };

    private static Promise? Weaker(Promise promise) =>
        promise.Space.Smoothness > 1 ? promise.Space.OnTheCube(promise) : null;

    /// <summary>For each dimension: no vector takes e²(β) below its sum at the peaks over n².</summary>
    private static Wide[] Floors(Promise firstOrder, long pointCount, int dimension)
    {
        Wide[] peaks = firstOrder.RequiredBounds.AsWeights().ToRecurrence(dimension, 1e-3).PrefixSums();
        return Array.ConvertAll(peaks, peak => 0.99 * peak / ((double)pointCount * pointCount));
    }

    /// <summary>For very large bounds the first-order guarantee is the smaller one.</summary>
    private static void TakeWeakerWhereSmaller(
        Enclosure[] squares,
        RuleDefinition weaker,
        int firstDimension,
        Execution execution)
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
