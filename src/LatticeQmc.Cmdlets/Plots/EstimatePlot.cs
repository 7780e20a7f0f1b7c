using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>Estimates against evaluations: their values with a chart for each output, or their errors in one.</summary>
internal static class EstimatePlot
{
    private const string Evaluations = nameof(LatticeEstimate.Evaluations);
    private const string Estimate = nameof(LatticeEstimate.Estimate);
    private const string Unnamed = "estimate";

    // Half the width of a whisker's cap, as a share of the axis.
    private const double CapShare = 0.006;

    public static Picture DrawValues(IReadOnlyList<Result> estimates, PlotRequest request)
    {
        Result[][] runs = Runs(estimates);
        var outputs = runs
            .GroupBy(run => Output(run[0]))
            .Select(output => (Runs: output.ToArray(), Scale: Scale(output)))
            .ToArray();
        double labelWidth = outputs.Max(output => output.Scale.Axis("").LabelWidth);
        double[] horizontal = [.. runs.SelectMany(run => run).Select(X)];
        return new([.. outputs.Select((output, at) =>
        {
            bool hasIntervals = runs.Any(run => Interval(run[^1]).Length > 0);
            var axis = new DecadeAxis("evaluations", horizontal) { Counts = true };
            var chart = new Chart(
                new OxySize(620, outputs.Length == 1 ? 380 : 220),
                at == 0 ? request.Title ?? "Estimate by number of evaluations" : null,
                at == 0 && hasIntervals ? "with 95% confidence intervals" : null,
                axis,
                output.Scale.Axis(Output(output.Runs[0][0]) ?? Unnamed),
                labelWidth);
            var names =
                SeriesNames.Of(Array.ConvertAll(output.Runs, run => run[0]), request.Labels, Name, _ => Unnamed, []);
            AddRuns(chart, output.Runs, names, output.Scale, CapShare * (axis.Maximum - axis.Minimum));
            return chart;
        })]);
    }

    public static Picture DrawErrors(IReadOnlyList<Result> estimates, PlotRequest request, Execution execution)
    {
        Result[][] runs = Runs(estimates);
        var names = SeriesNames.Of(
            Array.ConvertAll(runs, run => run[0]),
            request.Labels,
            level => SeriesNames.Join([Name(level), Output(level)]) is { Length: > 0 } name ? name : null,
            _ => Unnamed,
            []);
        string[] figures =
            request.FiguresFor(estimates, nameof(LatticeEstimate.StandardError), nameof(LatticeEstimate.ErrorBound));
        Curve[] curves = FigureCurves.Of(runs, names, figures, Evaluations, withFit: true);
        (string, string) axes = ("evaluations", FigureCurves.AxisTitle(figures));
        return new(LogLogChart.Draw(request, "Error by number of evaluations", names.Shared, axes, curves, execution));
    }

    private static string? Name(Result estimate) => estimate.Text(nameof(LatticeEstimate.Name));

    private static string? Output(Result estimate) => estimate.Text(nameof(LatticeEstimate.Output));

    /// <summary>
    /// An estimate that knows its levels is a run by itself. Single ones of the same name and output make one together.
    /// </summary>
    private static Result[][] Runs(IEnumerable<Result> estimates)
    {
        static bool AreKin(Result[] a, Result[] b) =>
            (a, b) is ([var first], [var second]) && (Name(first), Output(first)) == (Name(second), Output(second));

        IEnumerable<Result[]> histories = estimates.Select(estimate => estimate.Levels().ToArray());
        return [.. Families.Of(histories, AreKin, levels => levels[0].Count(Evaluations))
            .Select(family =>
                family.SelectMany(levels => levels).OrderBy(level => level.Count(Evaluations)).ToArray())];
    }

    private static ValueScale Scale(IEnumerable<Result[]> runs) =>
        new([.. runs.SelectMany(run => run).SelectMany(level => Interval(level).Append(level.Finite(Estimate)))]);

    private static void AddRuns(Chart chart, Result[][] runs, SeriesNames names, ValueScale scale, double cap)
    {
        DataPoint Place(Result level, double value) => new(X(level), scale.Position(value));
        for (int index = 0; index < runs.Length; index++)
        {
            var values = SeriesStyle.Line(index, runs[index].Select(level => Place(level, level.Finite(Estimate))));
            values.MarkerType = SeriesStyle.Marker(index);
            chart.Add(values, runs.Length == 1 && names[index] == Unnamed ? null : names[index]);
            var intervals =
                from level in runs[index]
                let ends = Interval(level)
                where ends.Length > 0
                select (Place(level, ends[0]), Place(level, ends[1]));
            chart.Add(SeriesStyle.Whiskers(SeriesStyle.Color(index), intervals, new DataVector(cap, 0)));
        }
    }

    private static double X(Result level) => Math.Log10(level.Count(Evaluations));

    /// <summary>Both ends, or nothing for an estimate from one shift.</summary>
    private static double[] Interval(Result level)
    {
        double low = level.Number(nameof(LatticeEstimate.ConfidenceLow)) ?? double.NaN;
        double high = level.Number(nameof(LatticeEstimate.ConfidenceHigh)) ?? double.NaN;
        return double.IsFinite(low) && double.IsFinite(high) ? [low, high] : [];
    }
}
