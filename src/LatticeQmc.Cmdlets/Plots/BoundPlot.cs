namespace LatticeQmc.Cmdlets;

/// <summary>Bounds that are already measured, against their number of points or their dimension.</summary>
internal static class BoundPlot
{
    private const string PointCount = nameof(LatticeBound.PointCount);
    private const string Dimension = nameof(LatticeBound.Dimension);

    public static Picture Draw(IReadOnlyList<Result> bounds, PlotRequest request, Execution execution)
    {
        bool isByDimension = request.Kind is PlotKind kind
            ? kind == PlotKind.Dimension
            : Variety(bounds, Dimension) > Variety(bounds, PointCount);
        string across = isByDimension ? Dimension : PointCount;
        Func<Result, string?>[] traits =
        [
            bound => isByDimension ? $"n = {bound.Text(PointCount)}" : $"s = {bound.Text(Dimension)}",
            bound => SeriesNames.DescribePromise(
                bound.Choice<FunctionSpace>(nameof(LatticeBound.Space)),
                bound.Text(nameof(LatticeBound.Smoothness))),
        ];
        bool AreKin(Result a, Result b) =>
            (Name(a), Method(a)) == (Name(b), Method(b)) && traits.All(trait => trait(a) == trait(b));

        Result[][] families = [.. Families.Of(bounds, AreKin, bound => bound.Count(across))
            .Select(family => family.OrderBy(bound => bound.Count(across)).ToArray())];
        var names =
            SeriesNames.Of(Array.ConvertAll(families, family => family[0]), request.Labels, Name, Method, traits);
        return Draw(families, names, isByDimension, request, execution);
    }

    /// <param name="families">Each series' bounds, in the order of the horizontal axis.</param>
    public static Picture Draw(
        Result[][] families,
        SeriesNames names,
        bool isByDimension,
        PlotRequest request,
        Execution execution)
    {
        string[] figures = request.FiguresFor(
            [.. families.Select(family => family[^1])],
            nameof(LatticeBound.ErrorBound),
            nameof(LatticeBound.WorstCaseError));
        return new(LogLogChart.Draw(
            request,
            isByDimension ? "Error by dimension" : "Error by number of points",
            names.Shared,
            (isByDimension ? "dimension" : "points n", FigureCurves.AxisTitle(figures)),
            FigureCurves.Of(families, names, figures, isByDimension ? Dimension : PointCount, withFit: !isByDimension),
            execution));
    }

    private static int Variety(IEnumerable<Result> bounds, string property) =>
        bounds.Select(bound => bound.Count(property)).Distinct().Count();

    private static string? Name(Result bound) => bound.Text(nameof(LatticeBound.Name));

    private static string Method(Result bound) => bound.Choice<ConstructionMethod>(nameof(LatticeBound.Method))!;
}
