using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>Charts one above the other, as one SVG file.</summary>
internal sealed class Picture(params Chart[] charts)
{
    public void WriteSvg(Stream stream)
    {
        double width = charts.Max(chart => chart.LeastWidth);
        double[] heights = Array.ConvertAll(charts, chart => chart.Arrange(width));
        using var canvas = new SvgCanvas(stream, width, heights.Sum());
        double top = 0;
        foreach ((Chart chart, double height) in charts.Zip(heights))
        {
            chart.Render(canvas, new OxyRect(0, top, width, height));
            top += height;
        }

        canvas.Complete();
        canvas.Flush();
    }
}
