using System.Collections;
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

    private protected PointSet ChoosePoints(LatticeRule rule, Execution execution) =>
        new(rule, Request(ReadInputs(rule.Dimension)), execution);

    private protected PointRequest Request(ModelInputs? inputs) => new()
    {
        Seed = Seed,
        ShiftCount = ShiftCount,
        Shift = Shift is null ? null : Shifts(Shift),
        NoShift = NoShift,
        Order = Order,
        Transform = IfGiven(nameof(Transform), Transform),
        Inputs = inputs,
        Skip = Skip,
        First = First,
    };

    private static double[][] Shifts(object[] values)
    {
        bool areSeveral = values.Length > 0 && values.All(row => Argument.AsList(row) is not null);
        return areSeveral ? [.. values.Select(row => Numbers(Argument.AsList(row)!))] : [Numbers(values)];
    }

    private static double[] Numbers(IEnumerable values) =>
        [.. values.Cast<object?>().Select(value => NumberArgument.ToReal(nameof(Shift), value))];
}
