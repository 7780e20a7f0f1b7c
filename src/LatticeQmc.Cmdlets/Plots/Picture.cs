using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>Rows of charts, one above the other, as one SVG file.</summary>
internal sealed class Picture
{
    private const double HeadingHeight = 40;

    private readonly IReadOnlyList<Row> _rows;

    public Picture(params Chart[] charts) => _rows = Array.ConvertAll(charts, chart => new Row([chart]));

    public Picture(IReadOnlyList<Row> rows) => _rows = rows;

    /// <summary>A heading above all rows, for charts that are too narrow to carry it.</summary>
    public string? Title { get; init; }

    public void WriteSvg(Stream stream)
    {
        int columns = _rows.Max(row => row.Charts.Count);
        double chartWidth = _rows.SelectMany(row => row.Charts).Max(chart => chart.LeastWidth);
        double width = _rows.Select(row => HeadingWidth(row.Heading, Chart.FontSize))
            .Append(HeadingWidth(Title, Chart.TitleFontSize))
            .Append(columns * chartWidth)
            .Max();
        double[] heights = [.. _rows.Select(row => row.Charts.Max(chart => chart.Arrange(width / columns)))];
        int headings = _rows.Select(row => row.Heading).Append(Title).Count(heading => heading is not null);
        double height = heights.Sum() + (headings * HeadingHeight);
        using var canvas = new SvgCanvas(stream, width, height);
        double top = DrawHeading(canvas, Title, Chart.TitleFontSize, new(width / 2, 0));
        foreach ((Row row, double rowHeight) in _rows.Zip(heights))
        {
            top += DrawHeading(canvas, row.Heading, Chart.FontSize, new(width / 2, top));
            for (int column = 0; column < row.Charts.Count; column++)
            {
                row.Charts[column].Render(canvas, new(column * width / columns, top, width / columns, rowHeight));
            }

            top += rowHeight;
        }

        canvas.Complete();
        canvas.Flush();
    }

    private static double HeadingWidth(string? heading, double fontSize) =>
        heading is null ? 0 : SvgCanvas.Measure(heading, fontSize * SvgCanvas.BoldWidening).Width + HeadingHeight;

    /// <summary>Returns the height that it took.</summary>
    private static double DrawHeading(SvgCanvas canvas, string? heading, double fontSize, ScreenPoint topCentre)
    {
        if (heading is null)
        {
            return 0;
        }

        canvas.DrawText(
            topCentre + new ScreenVector(0, HeadingHeight),
            SvgCanvas.Literal(heading),
            OxyColors.Black,
            Chart.Font,
            fontSize,
            FontWeights.Bold,
            rotate: 0,
            HorizontalAlignment.Center,
            VerticalAlignment.Bottom,
            maxSize: null);
        return HeadingHeight;
    }

    /// <summary>Charts side by side.</summary>
    internal sealed record Row(IReadOnlyList<Chart> Charts, string? Heading = null);
}
