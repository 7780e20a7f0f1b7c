using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>For every enum parameter. Left alone, PowerShell merges the bits of a list into one value.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ChoiceAttribute<T> : ArgumentTransformationAttribute
    where T : struct, Enum
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (Argument.IsEmpty(inputData))
        {
            return null;
        }

        return Choice.TryRead(inputData, out T choice)
            ? choice
            : throw PipedRows.BindingError($"{Argument.Describe(inputData)} is not one choice. {Choice.Remedy<T>()}");
    }
}
