using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>Turns error figures into curves for logarithmic axes, with the power law fitted to each.</summary>
internal static class FigureCurves
{
    public static string AxisTitle(string[] figures) => figures is [string only] ? only : "error";

    /// <summary>
    /// A curve for each figure that a series has. The legend names the figure only when the axis cannot.
    /// </summary>
    /// <param name="across">The count on the horizontal axis.</param>
    public static Curve[] Of(Result[][] series, SeriesNames names, string[] figures, string across, bool withFit) =>
    [
        .. from at in Enumerable.Range(0, series.Length)
           from figure in figures
           where series[at].Any(result => result.Number(figure) is not null)
           let name = figures.Length > 1 ? $"{names[at]}: {figure}" : names[at]
           let values =
               Array.ConvertAll(series[at], result => ((long)result.Count(across), Drawable(result.Number(figure))))
           select Create(name, values, withFit),
    ];

    /// <summary>
    /// NaN for a figure that is zero or has left the range of a double, and so has no place on the axis.
    /// </summary>
    private static double Drawable(double? figure) =>
        figure is double value and > 0 && double.IsNormal(value) ? value : double.NaN;

    private static Curve Create(string name, (long Count, double Value)[] values, bool withFit)
    {
        DataPoint[] points =
            Array.ConvertAll(values, entry => new DataPoint(Math.Log10(entry.Count), Math.Log10(entry.Value)));
        DataPoint[] drawn = Array.FindAll(points, point => !double.IsNaN(point.Y));
        if (!withFit || drawn.Length < 2 || drawn[0].X == drawn[^1].X)
        {
            return new(name, points);
        }

        // A least-squares line passes through the points' mean, which is finite even where the fit's constant is not.
        double rate = ConvergenceFit.Of(name, Array.FindAll(values, entry => !double.IsNaN(entry.Value))).Rate;
        var mean = new DataPoint(drawn.Average(point => point.X), drawn.Average(point => point.Y));
        DataPoint OnLine(DataPoint point) => new(point.X, mean.Y - (rate * (point.X - mean.X)));
        string label = FormattableString.Invariant($"{name}, rate {rate:0.00}");
        return new(label, points) { Fit = [OnLine(drawn[0]), OnLine(drawn[^1])] };
    }
}
