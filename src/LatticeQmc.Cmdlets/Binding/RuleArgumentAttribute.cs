using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>For -Rule. The type converter alone rebinds a stored rule too, but in a pipeline PowerShell hides why it refused one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RuleArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData);
}
