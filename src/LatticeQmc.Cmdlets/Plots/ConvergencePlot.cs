using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>Error figures against n, with the power law fitted to each family of rules.</summary>
internal static class ConvergencePlot
{
    public static Chart Draw(IReadOnlyList<LatticeRule> rules, PlotRequest request, Execution execution)
    {
        List<List<LatticeRule>> families = RuleFamilies.Of(rules);
        var names = new SeriesNames([.. families.Select(family => family[0])], request.Labels, withPointCount: false);
        IReadOnlyList<PlottedFigure> figures = request.FiguresFor(rules);
        List<Curve> curves = [];
        for (int index = 0; index < families.Count; index++)
        {
            LatticeBound[] bounds = [.. families[index]
                .SelectMany(rule => BoundReport.Measure(rule, new BoundRequest { PerLevel = rule.MinimumPointCount is not null }, execution))
                .OrderBy(bound => bound.PointCount)];
            curves.AddRange(figures.Where(figure => figure.AppliesTo(families[index][0])).Select(figure => Fitted(figure.Label(names[index], figures), figure, bounds)));
        }

        return LogLogChart.Draw(request.Title ?? "Error by number of points", names.Shared, "points n", PlottedFigure.AxisTitle(figures), curves, execution);
    }

    private static Curve Fitted(string name, PlottedFigure figure, LatticeBound[] bounds)
    {
        (long PointCount, double Value)[] values = Array.ConvertAll(bounds, bound => (bound.PointCount, figure.Drawable(bound)));
        DataPoint[] points = Array.ConvertAll(values, entry => new DataPoint(Math.Log10(entry.PointCount), Math.Log10(entry.Value)));
        DataPoint[] drawn = Array.FindAll(points, point => !double.IsNaN(point.Y));
        if (drawn.Length < 2)
        {
            return new(name, points);
        }

        // A least-squares line passes through the points' mean, which is finite even where the fit's constant is not.
        double rate = ConvergenceFit.Of(figure.Name, Array.FindAll(values, entry => !double.IsNaN(entry.Value))).Rate;
        var mean = new DataPoint(drawn.Average(point => point.X), drawn.Average(point => point.Y));
        DataPoint OnLine(DataPoint point) => new(point.X, mean.Y - (rate * (point.X - mean.X)));
        return new(FormattableString.Invariant($"{name}, rate {rate:0.00}"), points) { Fit = [OnLine(drawn[0]), OnLine(drawn[^1])] };
    }
}
