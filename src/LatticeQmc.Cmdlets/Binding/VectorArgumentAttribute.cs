using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>For -GeneratingVector: an array of whole numbers, or a CSV cell of them parted by spaces.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class VectorArgumentAttribute : ArgumentTransformationAttribute
{
    public static long[] ToVector(object? value)
    {
        IEnumerable items =
            Argument.AsList(value) ?? (Argument.Unwrap(value) is string text ? Argument.Words(text) : new[] { value });
        List<long> vector = [];
        foreach (object? item in items)
        {
            // In a cell, '1,0' or '1-104' is a list with the wrong separator rather than a number.
            bool isPlain = Argument.Unwrap(item) is not string word || word.AsSpan().Trim().LastIndexOfAny(",-/") < 1;
            vector.Add(isPlain && NumberArgument.TryGetWhole(item, out long component)
                ? component
                : throw new LatticeInputException(
                    "GeneratingVector",
                    $"component {vector.Count + 1} is {Argument.Describe(item)}.",
                    $"Give whole numbers, as an array or parted by spaces."));
        }

        return [.. vector];
    }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return Argument.IsEmpty(inputData) ? null : ToVector(inputData);
        }
        catch (LatticeInputException fault)
        {
            throw PipedRows.BindingError(fault.Message, fault);
        }
    }
}
