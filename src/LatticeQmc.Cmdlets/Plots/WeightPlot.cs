using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>γ_j against j, from the weights as the rule holds them, which never underflow.</summary>
internal static class WeightPlot
{
    public static Chart Draw(IReadOnlyList<LatticeRule> rules, PlotRequest request, Execution execution)
    {
        SeriesNames names = RuleNames.Of(rules, request.Labels);
        Curve[] curves = [.. rules.Select((rule, index) => new Curve(names[index], Points(rule)))];
        return LogLogChart.Draw(
            request,
            "Weight of each coordinate",
            names.Shared,
            ("coordinate j", "weight γ"),
            curves,
            execution);
    }

    private static DataPoint[] Points(LatticeRule rule)
    {
        Wide[] weights = ((PodWeights)rule.Definition.SearchWeights!).Product!.Take(rule.Dimension);
        return
        [
            .. weights.Select((weight, index) => new DataPoint(Math.Log10(index + 1), weight.Log() / Math.Log(10))),
        ];
    }
}
