using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The layout all plots share. The plot area has a fixed size, and the picture grows to hold the legend beneath it.
/// </summary>
internal sealed class Chart
{
    public const double FontSize = 13;
    public const double TitleFontSize = 16;
    public const string Font = "Helvetica, Arial, sans-serif";

    private const double LegendLineSpacing = 4;
    private const double LegendSymbolLength = 32;
    private const double Padding = 12;
    private const double LeastRehearsal = 200;

    private readonly OxySize _area;
    private readonly OxyThickness _margins;
    private readonly PlotModel _model;

    /// <param name="labelWidth">The room for the labels of the vertical axis.</param>
    public Chart(OxySize area, string? title, string? subtitle, Axis horizontal, Axis vertical, double labelWidth = 44)
    {
        _area = area;
        _margins = new(labelWidth + (vertical.Title is null ? 14 : 40), 8, 28, horizontal.Title is null ? 24 : 56);
        _model = new PlotModel
        {
            Title = SvgCanvas.Literal(title ?? ""),
            Subtitle = SvgCanvas.Literal(subtitle ?? ""),
            TitleFontSize = TitleFontSize,
            SubtitleFontSize = FontSize,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            DefaultFont = Font,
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

    public double LeastWidth
    {
        get
        {
            double title = SvgCanvas.Measure(_model.Title, TitleFontSize * SvgCanvas.BoldWidening).Width;
            double subtitle = SvgCanvas.Measure(_model.Subtitle, FontSize).Width;
            double longestEntry =
                LegendEntries.Select(entry => SvgCanvas.Measure(entry, FontSize).Width).DefaultIfEmpty().Max();
            double body =
                _margins.Left + Math.Max(_area.Width + _margins.Right, LegendSymbolLength + Padding + longestEntry);
            return Math.Max(body, Math.Max(title, subtitle)) + (2 * Padding);
        }
    }

    private IEnumerable<string> LegendEntries => _model.Series.Select(series => series.Title).OfType<string>();

    public void Add(OxyPlot.Series.Series series, string? name = null)
    {
        series.Title = name is null ? null : SvgCanvas.Literal(name);
        _model.Series.Add(series);
    }

    public void Add(Annotation annotation) => _model.Annotations.Add(annotation);

    /// <summary>Lays the chart out in the picture's width, and returns the height that it then needs.</summary>
    public double Arrange(double width)
    {
        // Long text widens the right margin, so that a square area stays square.
        _model.PlotMargins =
            new(_margins.Left, _margins.Top, width - (2 * Padding) - _margins.Left - _area.Width, _margins.Bottom);

        // A rehearsal in ample height shows how much of it the headings, axes and legend take.
        double ample = 2 * (Math.Max(_area.Height, LeastRehearsal) + (LegendEntries.Count() * 2 * FontSize));
        using var rehearsal = new SvgCanvas(Stream.Null, width, ample);
        Render(rehearsal, new OxyRect(0, 0, width, ample));
        return ample - _model.PlotArea.Height + _area.Height;
    }

    public void Render(SvgCanvas canvas, OxyRect place)
    {
        IPlotModel model = _model;
        model.Update(updateData: true);
        model.Render(canvas, place);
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
