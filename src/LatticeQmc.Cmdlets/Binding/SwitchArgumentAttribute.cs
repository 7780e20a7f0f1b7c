using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// For a switch that a CSV column may set. PowerShell cannot convert text to a switch, and would pass over the column.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SwitchArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        $"{Argument.Unwrap(inputData)}".Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "1" => new SwitchParameter(true),
            "FALSE" or "NO" or "0" or "" => new SwitchParameter(false),
            _ => throw PipedRows.BindingError(
                $"{Argument.Describe(inputData)} is neither true nor false. "
                + "Write True or False, or leave the cell empty."),
        };
}
