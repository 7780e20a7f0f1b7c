using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Writes the shifted points of a rule to a .csv or .npy file.</summary>
[Cmdlet(VerbsData.Export, "LatticePoint", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(FileInfo))]
public sealed class ExportLatticePointCommand : WriterCmdlet, IPointParameters
{
    /// <summary>The rule whose points are written.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [RuleArgument]
    public LatticeRule Rule { get; set; } = null!;

    /// <summary>Fixes the random shifts. Without it, one is drawn.</summary>
    [Parameter]
    [WholeNumber(0)]
    public long? Seed { get; set; }

    /// <summary>The number of random shifts; 1 unless given.</summary>
    [Parameter]
    [WholeNumber(1, RandomShift.CountLimit)]
    public int? ShiftCount { get; set; }

    /// <summary>The user's own shift, or an array of them.</summary>
    [Parameter]
    [ValidateNotNull]
    public object[]? Shift { get; set; }

    /// <summary>The lattice itself.</summary>
    [Parameter]
    public SwitchParameter NoShift { get; set; }

    /// <summary>The order of the points within a shift.</summary>
    [Parameter]
    [Choice<PointOrder>]
    public PointOrder Order { get; set; }

    /// <summary>The map applied after the shift.</summary>
    [Parameter]
    [Choice<PointTransform>]
    public PointTransform Transform { get; set; }

    /// <summary>The points to pass over in each shift.</summary>
    [Parameter]
    [WholeNumber(0)]
    public long Skip { get; set; }

    /// <summary>The points to take from each shift.</summary>
    [Parameter]
    [WholeNumber(0)]
    public long? First { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() => CheckTargetEarly(path => WriterFor(path));

    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule, () =>
    {
        string path = ResolveTarget();
        Action<Stream, PointSet, Execution> write = WriterFor(path);
        Execution execution = CreateExecution();
        PointSet points = IPointParameters.Choose(this, execution);
        WriteFile(path, stream => write(stream, points, execution));
    });

    private Action<Stream, PointSet, Execution> WriterFor(string path) => System.IO.Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => PointCsv.Write,
        ".NPY" => PointNpy.Write,
        _ => throw new LatticeInputException(PathParameter, $"the ending of '{path}' names no format for points.", $"End the name in .csv or .npy."),
    };
}
