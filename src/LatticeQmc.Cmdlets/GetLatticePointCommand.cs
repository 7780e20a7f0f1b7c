using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Streams the shifted points of a rule.</summary>
[Cmdlet(VerbsCommon.Get, "LatticePoint")]
[OutputType(typeof(LatticePoint))]
public sealed class GetLatticePointCommand : LatticeCmdlet, IPointParameters
{
    /// <summary>The rule whose points are wanted.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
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
    protected override void ProcessRecord() => Attempt(Rule, () =>
    {
        // A progress bar would be drawn over the points, and left behind by Select-Object -First.
        Execution execution = CreateExecution() with { OnProgress = null };
        PointSet points = IPointParameters.Choose(this, execution);
        points.Visit((shiftIndex, index, coordinates) => WriteObject(new LatticePoint(shiftIndex, index, coordinates.ToArray(), points.Seed, Transform)), execution);
    });
}
