namespace LatticeQmc.Cmdlets;

/// <summary>An error figure that can be drawn.</summary>
internal sealed record PlottedFigure(string Name, Func<LatticeRule, bool> AppliesTo, Func<LatticeBound, double?> Read)
{
    /// <summary>In order of preference.</summary>
    public static IReadOnlyList<PlottedFigure> All { get; } =
    [
        new(nameof(LatticeBound.ErrorBound), rule => rule.ErrorBound is not null, bound => bound.ErrorBound),
        new(nameof(LatticeBound.WorstCaseError), rule => rule.WorstCaseError is not null, bound => bound.WorstCaseError),
        new(nameof(LatticeBound.WeightedBound), rule => rule.WeightedBound is not null, bound => bound.WeightedBound),
        new(nameof(LatticeBound.AttainedError), rule => rule.ErrorBound is not null, bound => bound.AttainedError),
    ];

    public static PlottedFigure Named(string name) => All.Single(figure => figure.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static string AxisTitle(IReadOnlyList<PlottedFigure> drawn) => drawn is [PlottedFigure only] ? only.Name : "error";

    /// <summary>The legend names the figure only when the axis cannot.</summary>
    public string Label(string series, IReadOnlyList<PlottedFigure> drawn) => drawn.Count > 1 ? $"{series}: {Name}" : series;

    /// <summary>The figure, or NaN for one that is zero or has left the range of a double and so has no place on a logarithmic axis.</summary>
    public double Drawable(LatticeBound bound) => Read(bound) is double value && double.IsNormal(value) ? value : double.NaN;
}
