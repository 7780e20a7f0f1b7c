using OxyPlot;
using OxyPlot.Axes;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A logarithmic axis that is given base-10 logarithms, so that it can show a weight such as 0.25^2000, which no double
/// holds.
/// </summary>
internal sealed class DecadeAxis : LinearAxis
{
    /// <summary>The length of a horizontal axis that one label needs.</summary>
    public const double LabelRoom = 44;

    // A factor of 6.3, which always holds two of the ticks at 1, 2 and 5.
    private const double LeastSpan = 0.8;

    public DecadeAxis(string title, IReadOnlyCollection<double> logarithms)
    {
        (double least, double most) = (logarithms.Min(), logarithms.Max());
        double room = Math.Max(0.04 * (most - least), (LeastSpan - (most - least)) / 2);
        (Title, Minimum, Maximum) = (title, least - room, most + room);
        MajorGridlineStyle = LineStyle.Solid;
        MajorGridlineColor = SeriesStyle.Grid;
    }

    /// <summary>Labels whole numbers in full, as for a count, and leaves out the ticks below 1.</summary>
    public bool Counts { get; init; }

    public int MostLabels { get; set; } = 9;

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues)
    {
        double span = Maximum - Minimum;
        bool isShort = span < Math.Min(2.5, MostLabels / 3.0);
        majorLabelValues = majorTickValues = isShort ? Ticks(1, [1, 2, 5]) : Ticks(DecadesPerLabel(span), [1]);
        minorTickValues = span <= MostLabels ? Ticks(1, [2, 3, 4, 5, 6, 7, 8, 9]) : [];
    }

    protected override string FormatValueOverride(double x)
    {
        double decade = Math.Floor(x);
        double digit = Math.Round(Math.Pow(10, x - decade));
        return Counts && decade < 6
            ? Invariant($"{digit * Math.Pow(10, decade):0}")
            : Invariant($"{digit}e{decade + 0.0:0}");
    }

    private double DecadesPerLabel(double span)
    {
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(span / MostLabels))));
        return Array.Find([unit, 2 * unit, 5 * unit, 10 * unit], step => span <= step * MostLabels);
    }

    private List<double> Ticks(double step, int[] digits)
    {
        List<double> ticks = [];
        for (double decade = Math.Floor(Minimum / step) * step; decade <= Maximum; decade += step)
        {
            ticks.AddRange(digits.Select(digit => decade + Math.Log10(digit)));
        }

        return ticks.FindAll(tick => tick >= Minimum && tick <= Maximum && (tick >= 0 || !Counts));
    }
}
