using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Converts a parameter's number, or each of its numbers, before PowerShell can misread it.</summary>
internal abstract class NumberAttribute : ArgumentTransformationAttribute
{
    /// <summary>
    /// Lets null and an empty cell mean "not given". Only for a nullable parameter: any other would get 0.
    /// </summary>
    public bool AllowEmpty { get; set; }

    /// <summary>
    /// Refuses a list. When binding by property name, PowerShell would silently pass over one that does not fit.
    /// </summary>
    public bool IsScalar { get; set; }

    public sealed override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (AllowEmpty && Argument.IsEmpty(inputData))
        {
            return null;
        }

        LatticeRunConverter.RefuseAsArgument(inputData);
        return !IsScalar && Argument.AsList(inputData) is { } items
            ? items.Cast<object?>().Select(Convert).ToArray()
            : Convert(inputData);
    }

    /// <summary>
    /// PowerShell puts the parameter's name before the message of an <see
    /// cref="ArgumentTransformationMetadataException"/>.
    /// </summary>
    protected abstract object Convert(object? value);
}
