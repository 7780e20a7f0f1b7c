using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// An error record's TargetObject. Where a command works through several items it is the item that failed, so that a
/// script can tell which. Otherwise it is the value of the parameter that the message names.
/// </summary>
internal static class ErrorTarget
{
    // A fault in one of these is there whichever item is at hand.
    private static readonly string[] ApartFromItems =
        ["Integrand", "Output", "CheckpointPath", "Session", "Variable", "Covariance", "Correlation"];

    /// <param name="item">What the command was working on, if anything.</param>
    public static object? Of(LatticeInputException fault, object? item, InvocationInfo call)
    {
        if (!call.BoundParameters.TryGetValue(fault.Parameter, out object? named) || IsPiped(fault.Parameter, call))
        {
            return item;
        }

        bool isFile = item is string && fault.Parameter is ("Path" or "LiteralPath");
        bool isItemAtFault = isFile || (IsOneOfSeveral(item, call) && !ApartFromItems.Contains(fault.Parameter));
        return isItemAtFault ? item : Argument.Unwrap(named);
    }

    // Such a parameter holds whatever came last, which need not be what is at fault.
    private static bool IsPiped(string parameter, InvocationInfo call) =>
        call.ExpectingInput
        && call.MyCommand.Parameters[parameter].ParameterSets.Values.Any(set => set.ValueFromPipeline);

    private static bool IsOneOfSeveral(object? item, InvocationInfo call)
    {
        bool Holds(object argument) =>
            Argument.Unwrap(argument) is object?[] { Length: > 1 } list && list.Contains(item);

        return item is not null && (call.ExpectingInput || call.BoundParameters.Values.Any(Holds));
    }
}
