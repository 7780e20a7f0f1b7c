using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The parameters that choose points. The two cmdlets that have them need different base classes.</summary>
internal interface IPointParameters
{
    LatticeRule Rule { get; }

    long? Seed { get; }

    int? ShiftCount { get; }

    object[]? Shift { get; }

    SwitchParameter NoShift { get; }

    PointOrder Order { get; }

    PointTransform Transform { get; }

    long Skip { get; }

    long? First { get; }

    static PointSet Choose(IPointParameters given, Execution execution) => new(
        given.Rule,
        new PointRequest
        {
            Seed = given.Seed,
            ShiftCount = given.ShiftCount,
            Shift = given.Shift is null ? null : Shifts(given.Shift),
            NoShift = given.NoShift,
            Order = given.Order,
            Transform = given.Transform,
            Skip = given.Skip,
            First = given.First,
        },
        execution);

    private static double[][] Shifts(object[] values) =>
        values.Length > 0 && values.All(row => Argument.AsList(row) is not null) ? [.. values.Select(row => Numbers(Argument.AsList(row)!))] : [Numbers(values)];

    private static double[] Numbers(IEnumerable values) =>
    [
        .. values.Cast<object?>().Select(value => NumberArgument.TryGetReal(value, out Wide number)
            ? number.ToDouble()
            : throw new LatticeInputException(nameof(Shift), $"{Argument.Describe(value)} is not a number.", $"{NumberArgument.RealRemedy}")),
    ];
}
