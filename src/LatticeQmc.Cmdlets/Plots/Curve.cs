using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>A series as base-10 logarithms. A value that is not finite has no place on the axis.</summary>
internal sealed record Curve(string Name, IReadOnlyList<DataPoint> Points)
{
    /// <summary>A line drawn through the points in place of joining them.</summary>
    public IReadOnlyList<DataPoint>? Fit { get; init; }
}
