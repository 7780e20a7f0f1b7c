namespace LatticeQmc;

/// <summary>The last step of every construction.</summary>
internal static class NewRule
{
    public static LatticeRule From(RuleDefinition definition, Execution execution)
    {
        LatticeRule rule = LatticeRule.Create(definition, execution);
        RepeatedComponents.Warn(rule.Definition, execution);
        return rule;
    }
}
