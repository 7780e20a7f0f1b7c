namespace LatticeQmc.Cmdlets;

/// <summary>Rules are kin when they were built the same way for the same problem, and may differ only in n.</summary>
internal static class RuleKinship
{
    // An embedded rule is a family by itself.
    public static bool AreKin(LatticeRule a, LatticeRule b) =>
        a.MinimumPointCount is null && b.MinimumPointCount is null
        && (a.Name, a.Method, a.Dimension) == (b.Name, b.Method, b.Dimension)
        && HaveSamePromise(a, b)
        && HaveSameGivenWeights(a, b);

    private static bool HaveSamePromise(LatticeRule a, LatticeRule b) =>
        (a.Space, a.Smoothness, a.Transform) == (b.Space, b.Smoothness, b.Transform)
        && PromiseSequence.All.All(part => part.IsWeight || Same(Terms(a, part), Terms(b, part)));

    private static IEnumerable<double>? Terms(LatticeRule rule, PromiseSequence part)
    {
        Promise promise = rule.Definition.Promise;
        return part.InForce(promise)?.Take(part.Count(promise, rule.Dimension)).Select(term => term.ToDouble());
    }

    // The weights that an algorithm chooses change with n.
    private static bool HaveSameGivenWeights(LatticeRule a, LatticeRule b) => a.Method switch
    {
        ConstructionMethod.IteratedCbc => true,
        ConstructionMethod.DoubleCbc => Same(a.OrderWeight, b.OrderWeight),
        _ => Same(a.OrderWeight, b.OrderWeight)
            && Same(a.Weight, b.Weight)
            && Same(a.ProjectionWeight, b.ProjectionWeight),
    };

    private static bool Same<T>(IEnumerable<T>? a, IEnumerable<T>? b) => (a ?? []).SequenceEqual(b ?? []);
}
