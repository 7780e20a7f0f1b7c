using OxyPlot;
using OxyPlot.Series;

namespace LatticeQmc.Cmdlets;

/// <summary>The share of the values in each of some equal bins. All runs share the bins.</summary>
internal sealed class Histogram : SpreadPlot.IShape
{
    private const int FewestBins = 8;
    private const int MostBins = 80;

    // An output with no more values than this gets a bar at each.
    private const int MostSingleValues = 12;

    public string Title => "Distribution of the values";

    public string AxisTitle => "share of the values";

    public DataPoint[][] Lines(OutputSample[] samples, ValueWindow window)
    {
        (double From, double To)[] bins = SingleValues(samples, window) ?? EqualBins(samples, window);
        return Array.ConvertAll(samples, sample => Outline(sample.Sorted, bins, window));
    }

    public Series Draw(DataPoint[] line, int series, bool isAlone)
    {
        OxyColor color = SeriesStyle.Color(series);
        var area = new AreaSeries
        {
            Color = color,
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(isAlone ? (byte)110 : (byte)50, color),
            Dashes = SeriesStyle.Dashes(series),
            StrokeThickness = 1,
            MinimumSegmentLength = 0,
        };
        area.Points.AddRange(line);
        return area;
    }

    private static (double, double)[]? SingleValues(OutputSample[] samples, ValueWindow window)
    {
        double[] places =
        [
            .. samples.SelectMany(sample => sample.Sorted)
                .Where(window.Holds)
                .Select(window.Position)
                .Distinct()
                .Take(MostSingleValues + 1)
                .Order(),
        ];
        if (places.Length > MostSingleValues)
        {
            return null;
        }

        double nearest = places.Zip(places.Skip(1), (left, right) => right - left).DefaultIfEmpty(1).Min();
        double half = 0.4 * Math.Min(nearest, 1);
        return Array.ConvertAll(places, place => (place - half, place + half));
    }

    /// <summary>Rice's rule, 2 n^(1/3) bins. Whole numbers get bins that each hold equally many of them.</summary>
    private static (double, double)[] EqualBins(OutputSample[] samples, ValueWindow window)
    {
        int count = Math.Clamp((int)(2 * Math.Cbrt(samples.Min(sample => sample.Sorted.Length))), FewestBins, MostBins);
        double start = window.Position(window.Low);
        double width = (window.Position(window.High) - start) / count;
        if (!window.IsLogarithmic && samples.All(sample => sample.Sorted.All(IsSmallWholeNumber)))
        {
            double numbers = window.High - window.Low + 1;
            double each = numbers <= MostBins ? 1 : Math.Ceiling(numbers / count);
            count = (int)Math.Ceiling(numbers / each);
            start = window.Position(window.Low - 0.5);
            width = window.Position(window.Low - 0.5 + each) - start;
        }

        return [.. Enumerable.Range(0, count).Select(bin => (start + (bin * width), start + ((bin + 1) * width)))];
    }

    private static bool IsSmallWholeNumber(double value) => double.IsInteger(value) && Math.Abs(value) < 1e12;

    private static DataPoint[] Outline(double[] sorted, (double From, double To)[] bins, ValueWindow window)
    {
        var counts = new long[bins.Length];
        int bin = 0;
        foreach (double place in sorted.Where(window.Holds).Select(window.Position))
        {
            while (place >= bins[bin].To && bin < bins.Length - 1)
            {
                bin++;
            }

            counts[bin]++;
        }

        return [.. bins.SelectMany((edges, at) => Bar(edges, (double)counts[at] / sorted.Length))];
    }

    private static DataPoint[] Bar((double From, double To) edges, double share) =>
        [new(edges.From, 0), new(edges.From, share), new(edges.To, share), new(edges.To, 0)];
}
