namespace LatticeQmc;

/// <summary>The last step of every construction: the warnings that its result calls for.</summary>
internal static class NewRule
{
    public static LatticeRule From(RuleDefinition definition, Execution execution) =>
        Reviewed(LatticeRule.Create(definition, execution with { OnWarning = null }), execution);

    public static LatticeRule Reviewed(LatticeRule rule, Execution execution)
    {
        rule.Figures.WarnOfLimits(rule.Definition.Promise, execution);
        RepeatedComponents.Warn(rule.Definition, execution);
        return rule;
    }
}
