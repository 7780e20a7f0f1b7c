using OxyPlot;
using OxyPlot.Series;

namespace LatticeQmc.Cmdlets;

/// <summary>Curves on two logarithmic axes, the horizontal one a count.</summary>
internal static class LogLogChart
{
    private const int MostMarkers = 32;

    /// <param name="title">The heading, unless the request has one.</param>
    public static Chart Draw(
        PlotRequest request,
        string title,
        string subtitle,
        (string Horizontal, string Vertical) axes,
        IReadOnlyList<Curve> curves,
        Execution execution)
    {
        DataPoint[] drawn = [.. curves.SelectMany(curve => curve.Points).Where(IsDrawable)];
        if (drawn.Length == 0)
        {
            throw new LatticeInputException(
                request.InputParameter,
                $"every value is zero or out of range, which a logarithmic axis cannot show.",
                $"Check the weights and bounds, or draw another -Property.");
        }

        var chart = new Chart(
            new OxySize(620, 380),
            request.Title ?? title,
            subtitle,
            new DecadeAxis(axes.Horizontal, [.. drawn.Select(point => point.X)]) { Counts = true },
            new DecadeAxis(
                axes.Vertical,
                [.. drawn.Concat(curves.SelectMany(curve => curve.Fit ?? [])).Select(point => point.Y)]));
        for (int index = 0; index < curves.Count; index++)
        {
            Add(chart, curves[index], index, execution);
        }

        return chart;
    }

    private static bool IsDrawable(DataPoint point) => double.IsFinite(point.Y);

    private static void Add(Chart chart, Curve curve, int index, Execution execution)
    {
        execution.Cancellation.ThrowIfCancellationRequested();
        string name = curve.Name;
        int missing = curve.Points.Count(point => !IsDrawable(point));
        if (missing > 0)
        {
            const string Fate = "which a logarithmic axis cannot show. They are left out.";
            execution.Warn($"'{name}': {missing} of {curve.Points.Count} values are zero or out of range, {Fate}");
            name += FormattableString.Invariant($" ({missing} not shown)");
        }

        // Beside a fit, gaps keep the values unjoined, while the legend still shows a line.
        IEnumerable<DataPoint> apart = curve.Points.SelectMany(point => new[] { point, DataPoint.Undefined });
        LineSeries values = SeriesStyle.Line(index, curve.Fit is null ? curve.Points : apart);
        if (curve.Fit is not null || curve.Points.Count <= MostMarkers || HasLonePoint(curve.Points))
        {
            values.MarkerType = SeriesStyle.Marker(index);
        }

        chart.Add(values, name);
        if (curve.Fit is not null)
        {
            chart.Add(SeriesStyle.Line(index, curve.Fit));
        }
    }

    /// <summary>A point between two gaps is on no line, so only a marker can show it.</summary>
    private static bool HasLonePoint(IReadOnlyList<DataPoint> points)
    {
        bool Drawn(int index) => index >= 0 && index < points.Count && IsDrawable(points[index]);
        return Enumerable.Range(0, points.Count).Any(index => Drawn(index) && !Drawn(index - 1) && !Drawn(index + 1));
    }
}
