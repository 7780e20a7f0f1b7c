using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// For -PointCount, whose values the cmdlet converts one by one, so that a bad one does not stop the rest.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PointCountArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Argument.Unwrap(inputData) switch
        {
            _ when Argument.IsEmpty(inputData) => null,
            string or ValueType => new[] { inputData },
            _ when Argument.AsList(inputData) is { } items => items.Cast<object?>().ToArray(),

            // A piped record is then bound by its property names.
            _ => throw Argument.ForAnotherParameter(
                $"{NumberArgument.WhyNotWhole(inputData)} {NumberArgument.WholeRemedy}"),
        };
}
