using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>How the values of runs are spread: a chart for each output, with a series for each run.</summary>
internal static class SpreadPlot
{
    private const int MostOutputs = 12;
    private const int MostSteps = 8;
    private const double AreaWidth = 620;

    /// <summary>A way to show one output's values.</summary>
    internal interface IShape
    {
        string Title { get; }

        string AxisTitle { get; }

        /// <summary>For each sample a line, as positions in the window against shares of its values.</summary>
        DataPoint[][] Lines(OutputSample[] samples, ValueWindow window);

        Series Draw(DataPoint[] line, int series, bool isAlone);
    }

    public static Picture Draw(IReadOnlyList<LatticeRun> runs, PlotRequest request, IShape shape, Execution execution)
    {
        var names = SeriesNames.Of(runs, request.Labels, run => run.Name, _ => "run", [Seed]);
        OutputSample[][] outputs = OutputSample.ByOutput(runs, request, MostOutputs, execution);
        return new([.. execution.Stoppable(outputs).Select((samples, at) =>
        {
            var window = new ValueWindow(Array.ConvertAll(samples, sample => sample.Sorted), MostSteps);
            DataPoint[][] lines = shape.Lines(samples, window);
            bool isAlone = runs.Count == 1;
            string? own = isAlone ? SeriesNames.Join([request.Labels?[0] ?? runs[0].Name, samples[0].Count()]) : null;
            double[] reach = [lines.Min(line => line[0].X), lines.Max(line => line[^1].X)];
            var chart = new Chart(
                new OxySize(AreaWidth, outputs.Length == 1 ? 340 : 200),
                at == 0 ? request.Title ?? shape.Title : null,
                SeriesNames.Join([own, window.Note]),
                window.HorizontalAxis(samples[0].Name, AreaWidth, reach),
                ShareAxis(shape.AxisTitle, lines.SelectMany(line => line).Max(point => point.Y)));
            foreach ((OutputSample sample, DataPoint[] line) in samples.Zip(lines))
            {
                string? legend = isAlone ? null : $"{names[sample.Series]} ({sample.Count()})";
                chart.Add(shape.Draw(line, sample.Series, isAlone), legend);
            }

            return chart;
        })]);
    }

    private static string Seed(LatticeRun run) => Invariant($"seed {run.Seed}");

    private static LinearAxis ShareAxis(string title, double highest) => new()
    {
        Title = title,
        Minimum = 0,
        Maximum = 1.04 * highest,
        IntervalLength = 32,
        LabelFormatter = share => Invariant($"{100 * share:0.###}%"),
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = SeriesStyle.Grid,
    };
}
