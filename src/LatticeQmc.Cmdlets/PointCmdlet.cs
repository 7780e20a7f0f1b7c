using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The parameters that choose among a rule's points.</summary>
public abstract class PointCmdlet : InputCmdlet
{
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

    /// <summary>The map applied after the shift; the rule's own unless given.</summary>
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
}
