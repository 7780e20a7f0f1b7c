using OxyPlot;
using OxyPlot.Series;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// How the series of a plot differ. The dash changes when the colours run out, so 28 series are all unlike.
/// </summary>
internal static class SeriesStyle
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers, without their yellow.
    private static readonly OxyColor[] Palette =
        Array.ConvertAll(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"], OxyColor.Parse);

    private static readonly double[]?[] DashPatterns = [null, [5, 3], [1, 2], [6, 2, 1, 2]];
    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static OxyColor Grid { get; } = OxyColor.FromRgb(0xE4, 0xE4, 0xE4);

    /// <summary>The palette's light colours, on which black whiskers can be seen.</summary>
    public static OxyColor Fill(int series) => Palette[5 - (series % 2)];

    public static OxyColor Color(int series) => Palette[series % Palette.Length];

    public static double[]? Dashes(int series) => DashPatterns[series / Palette.Length % DashPatterns.Length];

    public static MarkerType Marker(int series) => Markers[series % Markers.Length];

    /// <summary>The line breaks at each point that cannot be drawn.</summary>
    public static LineSeries Line(int series, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Color = Color(series),
            Dashes = Dashes(series),
            StrokeThickness = 1.75,
            MarkerFill = Color(series),
            MarkerSize = 3.5,
            MarkerResolution = 2,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points.Select(point => double.IsFinite(point.Y) ? point : DataPoint.Undefined));
        return line;
    }

    /// <param name="cap">Half of the stroke across each end.</param>
    public static LineSeries Whiskers(OxyColor color, IEnumerable<(DataPoint From, DataPoint To)> spans, DataVector cap)
    {
        var line = new LineSeries
        {
            Color = color,
            StrokeThickness = 1,
            MinimumSegmentLength = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        foreach ((DataPoint from, DataPoint to) in spans)
        {
            line.Points.AddRange([from - cap, from + cap, from, to, to - cap, to + cap, DataPoint.Undefined]);
        }

        return line;
    }
}
