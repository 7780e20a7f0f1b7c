using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>The error figures of a rule's first components, against their number.</summary>
internal static class DimensionPlot
{
    public static Chart Draw(IReadOnlyList<LatticeRule> rules, PlotRequest request, Execution execution)
    {
        var names = new SeriesNames(rules, request.Labels);
        IReadOnlyList<PlottedFigure> figures = request.FiguresFor(rules);
        List<Curve> curves = [];
        for (int index = 0; index < rules.Count; index++)
        {
            IReadOnlyList<LatticeBound> bounds = BoundReport.Measure(rules[index], new BoundRequest { PerDimension = true }, execution);
            curves.AddRange(figures.Where(figure => figure.AppliesTo(rules[index])).Select(figure => new Curve(
                figure.Label(names[index], figures),
                [.. bounds.Select(bound => new DataPoint(Math.Log10(bound.Dimension), Math.Log10(figure.Drawable(bound))))])));
        }

        return LogLogChart.Draw(request.Title ?? "Error by dimension", names.Shared, "dimension", PlottedFigure.AxisTitle(figures), curves, execution);
    }
}
