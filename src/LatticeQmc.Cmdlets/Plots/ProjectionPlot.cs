using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The unshifted points in two coordinates. Too many points would be a solid square, so then a corner is magnified.
/// </summary>
internal static class ProjectionPlot
{
    private const int MostPoints = 10_000;
    private const double AreaSide = 520;

    public static Chart Draw(IReadOnlyList<LatticeRule> rules, PlotRequest request, Execution execution)
    {
        SeriesNames names = RuleNames.Of(rules, request.Labels);
        ProjectedLattice[] lattices = [.. rules.Select(rule => new ProjectedLattice(
            rule.PointCount,
            rule.GeneratingVector[request.Horizontal - 1],
            rule.GeneratingVector[request.Vertical - 1]))];

        // Every rule has a point at the origin, which no magnification removes.
        double side = Sides().First(side =>
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            return !lattices.SelectMany(lattice => lattice.Corner(side).Skip(1)).Skip(MostPoints).Any();
        });
        ScatterPoint[][] points = Array.ConvertAll(
            lattices,
            lattice => lattice.Corner(side).Select(point => new ScatterPoint(point.X, point.Y)).ToArray());
        double radius = Math.Clamp(AreaSide / 5 / Math.Sqrt(points.Sum(series => series.Length)), 1.2, 4);

        var chart = new Chart(
            new OxySize(AreaSide, AreaSide),
            request.Title ?? Invariant($"Points in coordinates {request.Horizontal} and {request.Vertical}"),
            side < 1 ? $"{names.Shared} (only the corner of side {Decimal(side)})".TrimStart() : names.Shared,
            Axis(request.Horizontal, side),
            Axis(request.Vertical, side));
        for (int index = 0; index < rules.Count; index++)
        {
            var series = new ScatterSeries
            {
                MarkerType = SeriesStyle.Marker(index),
                MarkerFill = SeriesStyle.Color(index),
                MarkerSize = radius,
                MarkerStrokeThickness = 0,
            };
            series.Points.AddRange(points[index]);
            chart.Add(series, names[index]);
        }

        return chart;
    }

    /// <summary>1, 0.5, 0.2, 0.1, 0.05 and so on.</summary>
    private static IEnumerable<double> Sides()
    {
        for (double scale = 1; ; scale *= 10)
        {
            yield return 1 / scale;
            yield return 0.5 / scale;
            yield return 0.2 / scale;
        }
    }

    // The margin keeps the points on the edge whole.
    private static LinearAxis Axis(int coordinate, double side) => new()
    {
        Title = Invariant($"coordinate {coordinate}"),
        Minimum = -0.015 * side,
        Maximum = 1.015 * side,
        MajorStep = side / 5,
        MinorStep = side / 10,
        LabelFormatter = Decimal,
    };

    private static string Decimal(double value) =>
        value.ToString(value is > 0 and < 1e-4 ? "0.#e0" : "0.#####", CultureInfo.InvariantCulture);
}
