namespace LatticeQmc;

/// <summary>
/// What a stored rule may still say of its construction once its vector is changed or only part of it is taken.
/// </summary>
internal static class RuleParts
{
    /// <summary>
    /// The bounds and weights hold for any vector. The method, λ and iterations tell of a search that did not find this
    /// one.
    /// </summary>
    public static RuleDefinition AsGiven(this RuleDefinition rule) =>
        rule with { Method = ConstructionMethod.Given, Lambda = null, Iterations = null };

    /// <summary>
    /// The first components of a CBC vector are a CBC vector for the same weights, but λ was chosen for all of them.
    /// </summary>
    public static RuleDefinition Prefix(this RuleDefinition rule, int dimension) =>
        dimension == rule.Dimension ? rule : rule with
        {
            Vector = [.. rule.Vector.Take(dimension)],
            Method = rule.Method == ConstructionMethod.IteratedCbc ? ConstructionMethod.Cbc : rule.Method,
            Iterations = null,
        };

    /// <summary>The points of a divisor of n. A construction vouches only for the levels it was asked for.</summary>
    public static RuleDefinition Level(this RuleDefinition rule, long pointCount) =>
        pointCount >= (rule.MinimumPointCount ?? rule.PointCount)
        ? rule with { PointCount = pointCount }
        : rule.AsGiven() with { PointCount = pointCount, MinimumPointCount = null };
}
