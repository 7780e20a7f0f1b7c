namespace LatticeQmc.Cmdlets;

/// <summary>Sorts rules into families: those built the same way for the same problem, each with another n.</summary>
internal static class RuleFamilies
{
    public static List<List<LatticeRule>> Of(IEnumerable<LatticeRule> rules)
    {
        List<List<LatticeRule>> families = [];
        foreach (LatticeRule rule in rules)
        {
            List<LatticeRule>? family = families.Find(members => AreKin(members[0], rule) && members.TrueForAll(member => member.PointCount != rule.PointCount));
            if (family is null)
            {
                families.Add(family = []);
            }

            family.Add(rule);
        }

        return families;
    }

    // An embedded rule is a family by itself.
    private static bool AreKin(LatticeRule a, LatticeRule b) =>
        a.MinimumPointCount is null && b.MinimumPointCount is null
        && (a.Method, a.Dimension) == (b.Method, b.Dimension)
        && Same(a.DerivativeBound, b.DerivativeBound) && Same(a.OrderBound, b.OrderBound)
        && HaveSameGivenWeights(a, b);

    // The weights that an algorithm chooses change with n.
    private static bool HaveSameGivenWeights(LatticeRule a, LatticeRule b) => a.Method switch
    {
        ConstructionMethod.IteratedCbc => true,
        ConstructionMethod.DoubleCbc => Same(a.OrderWeight, b.OrderWeight),
        _ => Same(a.OrderWeight, b.OrderWeight) && Same(a.Weight, b.Weight) && Same(a.ProjectionWeight, b.ProjectionWeight),
    };

    private static bool Same<T>(IEnumerable<T>? a, IEnumerable<T>? b) => (a ?? []).SequenceEqual(b ?? []);
}
