using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>Sobol' indices as bars, with a chart for each output and the variable that matters most on top.</summary>
internal static class SensitivityPlot
{
    private const string Total = nameof(LatticeSensitivity.Total);
    private const int MostVariables = 25;
    private const int LongestName = 40;
    private const double RowHeight = 38;
    private const double BarThickness = 0.38;
    private const double StandardErrors = 2;

    // Room for the number beside the longest bar, as a share of that bar.
    private const double LabelRoom = 0.12;

    private static readonly (string Property, string Legend, double Offset)[] Indices =
    [
        (nameof(LatticeSensitivity.FirstOrder), "first order: the variable alone", BarThickness / 2),
        (Total, "total: alone or with others", -BarThickness / 2),
    ];

    public static Picture Draw(IReadOnlyList<Result> indices, PlotRequest request)
    {
        List<List<Result>> outputs = Families.Of(indices, (a, b) => Output(a) == Output(b), Label);
        var names = SeriesNames.Of(outputs.ConvertAll(output => output[0]), request.Labels, Output, _ => "", []);
        Result[][] shown = [.. outputs.Select(Largest)];
        bool hasIntervals = indices.All(row => Indices.All(index => Interval(row, index.Property) is not null));

        // One scale and one margin for all charts, so that they can be compared.
        double reach =
            shown.SelectMany(rows => rows).Max(row => Indices.Max(index => Whisker(row, index.Property).High));
        double labelWidth = shown.Max(rows => VariableAxis(rows).LabelWidth);
        return new([.. shown.Select((rows, at) =>
        {
            string? cut = rows.Length < outputs[at].Count
                ? Invariant($"the {rows.Length} largest of {outputs[at].Count} variables")
                : null;
            bool isLast = at == shown.Length - 1;
            var chart = new Chart(
                new OxySize(560, RowHeight * (rows.Length + 0.2)),
                at == 0 ? request.Title ?? "Share of the variance by variable" : null,
                SeriesNames.Join([names[at], cut, Unexplained(rows[0])]),
                ShareAxis(reach > 0 ? reach : 1, isLast ? AxisTitle(hasIntervals) : null),
                VariableAxis(rows),
                labelWidth);
            AddBars(chart, rows, withLegend: isLast);
            return chart;
        })]);
    }

    private static string? Output(Result row) => row.Text(nameof(LatticeSensitivity.Output));

    private static string Variable(Result row) => row.Text(nameof(LatticeSensitivity.Variable))!;

    private static bool IsGroup(Result row) =>
        bool.TryParse(row.Text(nameof(LatticeSensitivity.IsGroup)), out bool isGroup) && isGroup;

    private static string Label(Result row)
    {
        string name = Variable(row);
        string shown = name.Length > LongestName ? $"{name[..LongestName]}..." : name;
        return IsGroup(row) ? $"{shown} (group)" : shown;
    }

    /// <summary>From the bottom up. Groups stand apart, since their shares hold those of their members.</summary>
    private static Result[] Largest(List<Result> output) =>
        [.. output.OrderByDescending(row => row.Finite(Total)).Take(MostVariables).OrderBy(IsGroup).Reverse()];

    private static string? Unexplained(Result row) => row.Number(nameof(LatticeSensitivity.Unexplained)) is double share
        ? Invariant($"the fit leaves {100 * share:0.##}% of the variance unexplained")
        : null;

    /// <summary>Null for a record that has only standard errors, as one that an earlier release stored.</summary>
    private static (double Low, double High)? Interval(Result row, string index) =>
        row.Number($"{index}High") is null ? null : (row.Finite($"{index}Low"), row.Finite($"{index}High"));

    private static string AxisTitle(bool hasIntervals) => hasIntervals
        ? "Sobol' index, with its 95% interval"
        : Invariant($"Sobol' index, ± {StandardErrors} standard errors");

    /// <summary>
    /// An estimated index may be slightly negative. Its bar stops at 0, and its number says what it is.
    /// </summary>
    private static (double Low, double High) Whisker(Result row, string index)
    {
        string error = $"{index}StandardError";
        double half = row.Number(error) is null ? 0 : StandardErrors * row.Finite(error);
        (double low, double high) = Interval(row, index) ?? (row.Finite(index) - half, row.Finite(index) + half);
        return (Math.Max(0, low), Math.Max(0, high));
    }

    private static LabelledAxis VariableAxis(Result[] rows) => new(rows.Select(Label), margin: 0.6);

    private static LinearAxis ShareAxis(double reach, string? title) => new()
    {
        Title = title,
        Minimum = 0,
        Maximum = reach * (1 + LabelRoom),
        LabelFormatter = share => Invariant($"{share:0.######}"),
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = SeriesStyle.Grid,
    };

    private static void AddBars(Chart chart, Result[] rows, bool withLegend)
    {
        for (int series = 0; series < Indices.Length; series++)
        {
            (string index, string legend, double offset) = Indices[series];
            var bars = new RectangleBarSeries
            {
                FillColor = SeriesStyle.Fill(series),
                StrokeThickness = 0,
                LabelFormatString = null,
            };
            List<(DataPoint, DataPoint)> whiskers = [];
            for (int at = 0; at < rows.Length; at++)
            {
                (double share, double middle) = (rows[at].Finite(index), at + offset);
                (double low, double high) = Whisker(rows[at], index);
                bars.Items.Add(new(0, middle - (BarThickness / 2), Math.Max(0, share), middle + (BarThickness / 2)));
                whiskers.Add((new(low, middle), new(high, middle)));
                chart.Add(Number(share, new(high, middle)));
            }

            chart.Add(bars, withLegend ? legend : null);
            chart.Add(SeriesStyle.Whiskers(OxyColors.Black, whiskers, new DataVector(0, BarThickness / 4)));
        }
    }

    private static TextAnnotation Number(double share, DataPoint end) => new()
    {
        Text = Invariant($"{Math.Round(share, 3) + 0.0:0.000}"),
        TextPosition = end,
        Offset = new(6, 0),
        Padding = new(0),
        FontSize = Chart.FontSize - 2,
        StrokeThickness = 0,
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
    };
}
