using OxyPlot;
using OxyPlot.Series;

namespace LatticeQmc.Cmdlets;

/// <summary>The share of the values that are at most x, as a staircase.</summary>
internal sealed class CumulativeCurve : SpreadPlot.IShape
{
    // Stairs that are lower and narrower than this share of the chart are joined. That is under half a pixel.
    private const double FinestStair = 1.0 / 1500;

    public string Title => "Cumulative distribution of the values";

    public string AxisTitle => "share at or below";

    public DataPoint[][] Lines(OutputSample[] samples, ValueWindow window) =>
        Array.ConvertAll(samples, sample => Staircase(sample.Sorted, window));

    public Series Draw(DataPoint[] line, int series, bool isAlone)
    {
        LineSeries stairs = SeriesStyle.Line(series, line);
        stairs.MinimumSegmentLength = 0;
        return stairs;
    }

    private static DataPoint[] Staircase(double[] sorted, ValueWindow window)
    {
        (double left, double right) = (window.Position(window.Low), window.Position(window.High));
        int before = sorted.TakeWhile(value => value < window.Low).Count();
        List<DataPoint> stairs = [new(left, (double)before / sorted.Length)];
        for (int at = before; at < sorted.Length && window.Holds(sorted[at]); at++)
        {
            DataPoint last = stairs[^1];
            var next = new DataPoint(window.Position(sorted[at]), (at + 1.0) / sorted.Length);
            bool isLast = at + 1 == sorted.Length || !window.Holds(sorted[at + 1]);
            bool isRepeated = !isLast && sorted[at + 1] == sorted[at];
            bool isVisible = next.Y - last.Y >= FinestStair || next.X - last.X >= FinestStair * (right - left);
            if (isLast || (isVisible && !isRepeated))
            {
                stairs.AddRange([new(next.X, last.Y), next]);
            }
        }

        stairs.Add(new(right, stairs[^1].Y));
        return [.. stairs];
    }
}
