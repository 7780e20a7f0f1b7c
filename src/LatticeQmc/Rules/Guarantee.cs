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

        if (space.Smoothness > 1 && space.OnTheCube(promise) is Promise weaker)
        {
            TakeWeakerWhereSmaller(squares, rule with { Promise = weaker }, firstDimension, execution);
        }

        return squares;
    }

    /// <summary>For very large bounds the first-order guarantee is the smaller one.</summary>
    private static void TakeWeakerWhereSmaller(Enclosure[] squares, RuleDefinition weaker, int firstDimension, Execution execution)
    {
        // No vector takes e²(β) below its sum at the peaks over n², which mostly settles the matter without a long sum.
        Wide[] peaks = weaker.Promise.RequiredBounds.AsWeights().ToRecurrence(weaker.Dimension, 1e-3).PrefixSums();
        Wide pointsSquared = (double)weaker.PointCount * weaker.PointCount;
        if (squares.Zip(peaks[(firstDimension - 1)..], (square, peak) => square.Upper <= 0.99 * peak / pointsSquared).All(isLess => isLess))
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
