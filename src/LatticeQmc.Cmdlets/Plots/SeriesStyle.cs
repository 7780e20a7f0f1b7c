using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>How the series of a plot differ. The dash changes when the colours run out, so 28 series are all unlike.</summary>
internal static class SeriesStyle
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers, without their yellow.
    private static readonly OxyColor[] Palette =
        Array.ConvertAll(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"], OxyColor.Parse);

    private static readonly double[]?[] DashPatterns = [null, [5, 3], [1, 2], [6, 2, 1, 2]];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static OxyColor Color(int series) => Palette[series % Palette.Length];

    public static double[]? Dashes(int series) => DashPatterns[series / Palette.Length % DashPatterns.Length];

    public static MarkerType Marker(int series) => Markers[series % Markers.Length];
}
