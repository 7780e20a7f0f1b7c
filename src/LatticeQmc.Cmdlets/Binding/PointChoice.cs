using System.Collections;

namespace LatticeQmc.Cmdlets;

/// <summary>The points that a <see cref="PointCmdlet"/>'s parameters ask for.</summary>
internal sealed class PointChoice(PointCmdlet cmdlet, Execution execution)
{
    public PointSet Of(LatticeRule rule) => new(rule, Request(cmdlet.ReadInputs(rule.Dimension)), execution);

    public PointSet WithoutRule()
    {
        ModelInputs inputs = cmdlet.ReadInputs(ruleDimension: null) ?? throw new LatticeInputException(
            "Rule",
            $"there is neither a rule nor any inputs.",
            $"Give a rule from New-LatticeRule, or -Variable to see what those inputs look like.");
        PointOrder? order = cmdlet.IfGiven(nameof(cmdlet.Order), cmdlet.Order);
        return Preview.Of(Request(inputs), inputs.Dimension, order, execution);
    }

    private static double[][] Shifts(object[] values)
    {
        bool areSeveral = values.Length > 0 && values.All(row => Argument.AsList(row) is not null);
        return areSeveral ? [.. values.Select(row => Numbers(Argument.AsList(row)!))] : [Numbers(values)];
    }

    private static double[] Numbers(IEnumerable values) =>
        [.. values.Cast<object?>().Select(value => NumberArgument.ToReal(nameof(PointCmdlet.Shift), value))];

    private PointRequest Request(ModelInputs? inputs) => new()
    {
        Seed = cmdlet.Seed,
        ShiftCount = cmdlet.ShiftCount,
        Shift = cmdlet.Shift is null ? null : Shifts(cmdlet.Shift),
        NoShift = cmdlet.NoShift,
        Order = cmdlet.Order,
        Transform = cmdlet.IfGiven(nameof(cmdlet.Transform), cmdlet.Transform),
        Inputs = inputs,
        Skip = cmdlet.Skip,
        First = cmdlet.First,
    };
}
