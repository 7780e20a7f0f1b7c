using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Draws rules as SVG.</summary>
[Cmdlet(VerbsData.Export, "LatticePlot", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(FileInfo))]
public sealed class ExportLatticePlotCommand : WriterCmdlet
{
    private readonly List<(string Path, LatticeRule Rule)> _accepted = [];
    private PlotRequest? _request;

    /// <summary>The rules to draw.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [RuleArgument]
    public LatticeRule[] Rule { get; set; } = [];

    /// <summary>What to draw.</summary>
    [Parameter(Position = 1)]
    [Choice<PlotKind>]
    public PlotKind Kind { get; set; }

    /// <summary>The horizontal and vertical coordinates of a projection, from 1.</summary>
    [Parameter]
    [WholeNumber(1, int.MaxValue)]
    [ValidateCount(2, 2)]
    public int[]? Coordinate { get; set; }

    /// <summary>The error figures to draw.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateSet(nameof(LatticeBound.ErrorBound), nameof(LatticeBound.WeightedBound), nameof(LatticeBound.WorstCaseError), nameof(LatticeBound.AttainedError))]
    public string[]? Property { get; set; }

    /// <summary>A name for each series.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Label { get; set; }

    /// <summary>The heading.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [WholeNumber(1, int.MaxValue)]
    public int? ThrottleLimit { get; set; }

    private PlotRequest Request => _request ??=
        new(Kind, Coordinate?[0] ?? 1, Coordinate?[1] ?? 2, Property?.Select(PlottedFigure.Named).Distinct().ToList(), Label, Title);

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        if (Coordinate is not null && Kind != PlotKind.Projection)
        {
            RefuseUnused(nameof(Coordinate), "Projection");
        }

        if (Property is not null && Kind is (PlotKind.Projection or PlotKind.Weight))
        {
            RefuseUnused(nameof(Property), "Dimension or Convergence");
        }

        CheckTargetEarly(CheckExtension);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (LatticeRule rule in Rule)
        {
            Attempt(rule, () =>
            {
                string path = ResolveTarget();
                CheckExtension(path);
                Request.Check(rule);
                _accepted.Add((path, rule));
            });
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        foreach (var file in _accepted.GroupBy(entry => entry.Path, entry => entry.Rule))
        {
            Attempt(file.Key, () => WriteFile(file.Key, stream => Request.Draw([.. file], CreateExecution(ThrottleLimit)).WriteSvg(stream)));
        }
    }

    private void CheckExtension(string path)
    {
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new LatticeInputException(PathParameter, $"'{path}' does not end in .svg, the only format of plots.", $"Give a name such as plot.svg.");
        }
    }

    private void RefuseUnused(string parameter, string kinds) =>
        ThrowTerminatingError(ErrorFor(new LatticeInputException(parameter, $"a {Kind} plot does not use it.", $"Leave it out, or give -Kind {kinds}."), Kind));
}
