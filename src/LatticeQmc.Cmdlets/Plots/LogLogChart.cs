using OxyPlot;
using OxyPlot.Series;

namespace LatticeQmc.Cmdlets;

/// <summary>Curves on two logarithmic axes, the horizontal one a count.</summary>
internal static class LogLogChart
{
    private const int MostMarkers = 32;

    public static Chart Draw(string title, string subtitle, string horizontal, string vertical, IReadOnlyList<Curve> curves, Execution execution)
    {
        DataPoint[] drawn = [.. curves.SelectMany(curve => curve.Points).Where(IsDrawable)];
        if (drawn.Length == 0)
        {
            throw new LatticeInputException("Rule", $"every value is zero or out of range, which a logarithmic axis cannot show.", $"Check the rules' weights and bounds.");
        }

        var chart = new Chart(
            new OxySize(620, 380),
            title,
            subtitle,
            new DecadeAxis(horizontal, [.. drawn.Select(point => point.X)]) { Counts = true },
            new DecadeAxis(vertical, [.. drawn.Concat(curves.SelectMany(curve => curve.Fit ?? [])).Select(point => point.Y)]));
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
            execution.Warn($"'{name}': {missing} of {curve.Points.Count} values are zero or out of range, which a logarithmic axis cannot show. They are left out.");
            name += FormattableString.Invariant($" ({missing} not shown)");
        }

        // Beside a fit, gaps keep the values unjoined, while the legend still shows a line.
        LineSeries values = Line(index, curve.Fit is null ? curve.Points : curve.Points.SelectMany(point => new[] { point, DataPoint.Undefined }));
        if (curve.Fit is not null || curve.Points.Count <= MostMarkers || HasLonePoint(curve.Points))
        {
            values.MarkerType = SeriesStyle.Marker(index);
        }

        chart.Add(values, name);
        if (curve.Fit is not null)
        {
            chart.Add(Line(index, curve.Fit));
        }
    }

    /// <summary>A point between two gaps is on no line, so only a marker can show it.</summary>
    private static bool HasLonePoint(IReadOnlyList<DataPoint> points)
    {
        bool Drawn(int index) => index >= 0 && index < points.Count && IsDrawable(points[index]);
        return Enumerable.Range(0, points.Count).Any(index => Drawn(index) && !Drawn(index - 1) && !Drawn(index + 1));
    }

    /// <summary>The line breaks at each point that cannot be drawn.</summary>
    private static LineSeries Line(int index, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Color = SeriesStyle.Color(index),
            Dashes = SeriesStyle.Dashes(index),
            StrokeThickness = 1.75,
            MarkerFill = SeriesStyle.Color(index),
            MarkerSize = 3.5,
            MarkerResolution = 2,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points.Select(point => IsDrawable(point) ? point : DataPoint.Undefined));
        return line;
    }
}
