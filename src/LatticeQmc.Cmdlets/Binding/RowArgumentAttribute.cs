using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>For the parameter that sees a whole row. Whatever else is piped is left to the other parameters.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RowArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData is null || PipedRows.IsRecord(inputData)
            ? inputData
            : throw Argument.ForAnotherParameter(
                $"{Argument.Describe(inputData)} is not a row. Give one from Import-Csv.");
}
