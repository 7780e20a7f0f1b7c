namespace LatticeQmc;

/// <summary>What a stored rule may still say of its construction once its vector is changed or only part of it is taken.</summary>
internal static class RuleParts
{
    /// <summary>The bounds and weights hold for any vector. The method and λ, on which the a priori bound rests, do not.</summary>
    public static RuleDefinition AsGiven(this RuleDefinition rule) => rule with { Method = ConstructionMethod.Given, Lambda = null, Iterations = null };
}
