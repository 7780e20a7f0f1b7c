using System.Globalization;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Round ticks that span some values. Positions count ticks from the lowest, so that the drawing library never
/// meets a range such as 1e12 ± 1e-3, and each label has the digits that tell it from the next.
/// </summary>
internal sealed class ValueScale
{
    private const double FinestRelativeSpan = 1e-13;

    private readonly double _step;
    private readonly double _firstTick;
    private readonly int _tickCount;

    public ValueScale(IReadOnlyCollection<double> values, int mostSteps = 6)
    {
        (double least, double most) = (values.Min(), values.Max());
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        double rough = (most / mostSteps) - (least / mostSteps);
        rough = rough > 0 ? Math.Max(rough, size * FinestRelativeSpan) : size / 10;
        rough = double.IsNormal(rough) ? rough : 1;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        _step = Array.Find([unit, 2 * unit, 5 * unit, 10 * unit], step => step >= rough);
        _firstTick = Math.Floor(least / _step);
        _tickCount = 1 + Math.Max(1, (int)(Math.Ceiling(most / _step) - _firstTick));
    }

    public double Position(double value) => (value / _step) - _firstTick;

    public LabelledAxis Axis(string? title) => new(Enumerable.Range(0, _tickCount).Select(Label), margin: 0.15)
    {
        Title = title is null ? null : SvgCanvas.Literal(title),
        MajorGridlineStyle = OxyPlot.LineStyle.Solid,
        MajorGridlineColor = SeriesStyle.Grid,
    };

    // Fifteen digits hide the rounding of the product, and no tick needs more.
    private string Label(int tick) =>
        (((_firstTick + tick) * _step) + 0.0).ToString("g15", CultureInfo.InvariantCulture);
}
