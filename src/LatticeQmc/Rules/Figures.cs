namespace LatticeQmc;

internal sealed record Figures(double? WorstCaseError, double? NormBound, double? WeightedBound, double? ErrorBound)
{
    public static Figures Of(RuleDefinition rule, Execution execution) =>
        rule.Weights is null && rule.Bounds is null ? new(null, null, null, null) : throw new NotImplementedException();
}
