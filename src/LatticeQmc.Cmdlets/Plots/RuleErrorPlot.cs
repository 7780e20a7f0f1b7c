using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Measures rules by dimension or by number of points, and draws their bounds.</summary>
internal static class RuleErrorPlot
{
    public static Picture ByDimension(IReadOnlyList<LatticeRule> rules, PlotRequest request, Execution execution)
    {
        SeriesNames names = RuleNames.Of(rules, request.Labels);
        Result[][] series =
            [.. rules.Select(rule => Results(BoundReport.Measure(rule, new() { PerDimension = true }, execution)))];
        return BoundPlot.Draw(series, names, isByDimension: true, request, execution);
    }

    public static Picture ByPointCount(IReadOnlyList<LatticeRule> rules, PlotRequest request, Execution execution)
    {
        IEnumerable<LatticeBound> Levels(LatticeRule rule) =>
            BoundReport.Measure(rule, new() { PerLevel = rule.MinimumPointCount is not null }, execution);

        List<List<LatticeRule>> families = Families.Of(rules, RuleKinship.AreKin, rule => rule.PointCount);
        SeriesNames names = RuleNames.Of(families.Select(family => family[0]), request.Labels, withPointCount: false);
        Result[][] series =
            [.. families.Select(family => Results(family.SelectMany(Levels).OrderBy(bound => bound.PointCount)))];
        return BoundPlot.Draw(series, names, isByDimension: false, request, execution);
    }

    /// <summary>Whether measuring the rule will give this figure.</summary>
    public static bool Has(LatticeRule rule, string figure) => figure == nameof(LatticeBound.AttainedError)
        ? rule is { ErrorBound: not null, Space: FunctionSpace.Cube }
        : Argument.Property(rule, figure) is not null;

    private static Result[] Results(IEnumerable<LatticeBound> bounds) =>
        [.. bounds.Select(bound => Result.Of(new PSObject(bound)))];
}
