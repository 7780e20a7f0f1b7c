using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>Each output of a run against each input, in small charts side by side.</summary>
internal static class ScatterPlot
{
    private const int MostOutputs = 6;
    private const int MostInputs = 12;
    private const int Columns = 3;
    private const int MostSteps = 5;

    // More would make a solid blot.
    private const int MostPoints = 1024;
    private const int MostFailures = 128;

    private static readonly OxySize Area = new(230, 170);

    public static Picture Draw(IReadOnlyList<LatticeRun> runs, PlotRequest request, Execution execution)
    {
        var names = SeriesNames.Of(runs, request.Labels, run => run.Name, _ => runs.Count > 1 ? "run" : "", []);
        Dictionary<LatticeRun, InputSample[]> inputs = runs.Distinct()
            .ToDictionary(run => run, run => InputSample.Of(run, request.Variables, DrawnRows(run.Data)));
        IEnumerable<OutputSample> outputs =
            OutputSample.ByOutput(runs, request, MostOutputs, execution).SelectMany(samples => samples);
        return new([.. execution.Stoppable(outputs).SelectMany(output =>
            Rows(output, inputs[output.Run], names[output.Series], request.Variables?.Length ?? MostInputs))])
        {
            Title = request.Title ?? "Values against the inputs",
        };
    }

    /// <summary>
    /// One row by chance from each stretch, and the first failures. The first rows alone would be a coarser lattice,
    /// whose stripes look like an effect of the input.
    /// </summary>
    private static int[] DrawnRows(RunData run)
    {
        int stretches = Math.Min(run.Count, MostPoints);
        int Start(int stretch) => (int)((long)stretch * run.Count / stretches);
        IEnumerable<int> sample = Enumerable.Range(0, stretches).Select(stretch =>
            Start(stretch) + (int)(ColumnCheck.Hash(stretch) % (ulong)(Start(stretch + 1) - Start(stretch))));
        return [.. sample.Union(Enumerable.Range(0, run.Count).Where(run.HasFailed).Take(MostFailures))];
    }

    private static IEnumerable<Picture.Row> Rows(OutputSample output, InputSample[] inputs, string name, int mostInputs)
    {
        double[] values =
            Array.ConvertAll(DrawnRows(output.Run.Data), row => output.Run.Data.Values[output.Output][row]);
        var window = new ValueWindow([output.Sorted], MostSteps);
        InputSample[] shown = inputs.Length > mostInputs
            ? [.. inputs.OrderByDescending(input => input.Influence(values)).Take(mostInputs)]
            : inputs;
        string heading = SeriesNames.Join(
        [
            name,
            $"{output.Name}: {output.Count()}{(values.Any(double.IsNaN) ? " (×)" : "")}",
            output.Run.Evaluations > values.Length ? Invariant($"{values.Length} drawn") : null,
            shown.Length < inputs.Length ? Invariant($"the {shown.Length} strongest of {inputs.Length} inputs") : null,
            window.Note,
        ]);
        return shown
            .Select(input => Panel(input, values, window, output))
            .Chunk(Columns)
            .Select((charts, row) => new Picture.Row(charts, row == 0 ? heading : null));
    }

    private static Chart Panel(InputSample input, double[] values, ValueWindow window, OutputSample output)
    {
        LinearAxis vertical = window.Axis(OutputSample.Shortened(output.Name, longest: 24));
        double labelWidth = (vertical as LabelledAxis)?.LabelWidth ?? 36;

        // Failed points have no value, so they get a strip of their own under the others.
        double strip = values.Any(double.IsNaN) ? 0.08 * (vertical.Maximum - vertical.Minimum) : 0;
        vertical.Minimum -= strip;
        var points = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerFill = OxyColor.FromAColor(values.Length > 256 ? (byte)120 : (byte)200, SeriesStyle.Color(0)),
            MarkerSize = values.Length > 256 ? 1.6 : 2.4,
            MarkerStrokeThickness = 0,
        };
        var failures = new ScatterSeries
        {
            MarkerType = MarkerType.Cross,
            MarkerStroke = SeriesStyle.Color(1),
            MarkerSize = 4,
        };
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
            {
                failures.Points.Add(new(input.Position(row), vertical.Minimum + (0.6 * strip)));
            }
            else if (window.Holds(values[row]))
            {
                points.Points.Add(new(input.Position(row), window.Position(values[row])));
            }
        }

        var chart = new Chart(Area, title: null, subtitle: null, input.Axis(Area.Width), vertical, labelWidth);
        chart.Add(points);
        chart.Add(failures);
        return chart;
    }
}
