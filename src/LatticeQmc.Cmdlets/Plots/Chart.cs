using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace LatticeQmc.Cmdlets;

/// <summary>The layout all plots share. The plot area has a fixed size, and the picture grows to hold the legend beneath it.</summary>
internal sealed class Chart
{
    private const double FontSize = 13;
    private const double TitleFontSize = 16;
    private const double LegendLineSpacing = 4;
    private const double LegendSymbolLength = 32;
    private const double Padding = 12;

    private static readonly OxyThickness Margins = new(84, 8, 28, 56);

    private readonly OxySize _area;
    private readonly PlotModel _model;

    public Chart(OxySize area, string title, string subtitle, Axis horizontal, Axis vertical)
    {
        _area = area;
        _model = new PlotModel
        {
            Title = SvgCanvas.Literal(title),
            Subtitle = SvgCanvas.Literal(subtitle),
            TitleFontSize = TitleFontSize,
            SubtitleFontSize = FontSize,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = FontSize,
            Background = OxyColors.White,
            Padding = new(Padding),
            PlotAreaBorderColor = OxyColors.Gray,
        };
        AddAxis(horizontal, AxisPosition.Bottom);
        AddAxis(vertical, AxisPosition.Left);
        _model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = FontSize,
            LegendLineSpacing = LegendLineSpacing,
            LegendSymbolLength = LegendSymbolLength,
            LegendSymbolMargin = 8,
            LegendMargin = 0,
            LegendPadding = 0,

            // Wider than any picture, which puts each entry on a line of its own.
            LegendItemSpacing = 1e6,
        });
    }

    public void Add(OxyPlot.Series.Series series, string? name = null)
    {
        series.Title = name is null ? null : SvgCanvas.Literal(name);
        _model.Series.Add(series);
    }

    public void WriteSvg(Stream stream)
    {
        string[] entries = [.. _model.Series.Select(series => series.Title).OfType<string>()];
        OxySize title = SvgCanvas.Measure(_model.Title, TitleFontSize * SvgCanvas.BoldWidening);
        OxySize subtitle = SvgCanvas.Measure(_model.Subtitle, FontSize);

        // Long text widens the right margin, so that a square area stays square.
        double legendWidth = LegendSymbolLength + Padding + entries.Max(entry => SvgCanvas.Measure(entry, FontSize).Width);
        double width = Math.Max(Margins.Left + Math.Max(_area.Width + Margins.Right, legendWidth), Math.Max(title.Width, subtitle.Width));
        _model.PlotMargins = new(Margins.Left, Margins.Top, width - Margins.Left - _area.Width, Margins.Bottom);
        width += 2 * Padding;

        // A rehearsal in ample height shows how much of it the headings, axes and legend take.
        double ample = 2 * (_area.Height + (entries.Length * 2 * FontSize));
        SvgCanvas.Render(_model, Stream.Null, width, ample);
        SvgCanvas.Render(_model, stream, width, ample - _model.PlotArea.Height + _area.Height);
    }

    private void AddAxis(Axis axis, AxisPosition position)
    {
        axis.Position = position;
        axis.AxisTitleDistance = 10;
        axis.TicklineColor = OxyColors.Gray;
        axis.MajorTickSize = 5;
        axis.MinorTickSize = 3;
        _model.Axes.Add(axis);
    }
}
