using OxyPlot;
using OxyPlot.Axes;

namespace LatticeQmc.Cmdlets;

/// <summary>A linear axis with a given label at each of 0, 1, 2 and so on.</summary>
internal sealed class LabelledAxis : LinearAxis
{
    private const double LabelGap = 6;

    private readonly string[] _labels;
    private int _stride = 1;

    public LabelledAxis(IEnumerable<string> labels, double margin)
    {
        _labels = [.. labels.Select(SvgCanvas.Literal)];
        (Minimum, Maximum) = (-margin, _labels.Length - 1 + margin);
    }

    /// <summary>The width of the longest label.</summary>
    public double LabelWidth => _labels.Max(label => SvgCanvas.Measure(label, Chart.FontSize).Width);

    /// <summary>Labels only every so many ticks, where all would not fit side by side in this length.</summary>
    public void FitLabels(double length) =>
        _stride = (int)Math.Ceiling((LabelWidth + LabelGap) / (length / (Maximum - Minimum)));

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues)
    {
        majorTickValues = [.. Enumerable.Range(0, _labels.Length).Select(tick => (double)tick)];
        majorLabelValues = [.. majorTickValues.Where(tick => tick % _stride == 0)];
        minorTickValues = [];
    }

    protected override string FormatValueOverride(double x) => _labels[(int)Math.Round(x)];
}
