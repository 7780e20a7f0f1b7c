using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>For -Rule. The type converter alone rebinds a stored rule too, but in a pipeline PowerShell hides why it refused one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RuleArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>Leaves whatever is not a rule to the cmdlet's other pipeline parameters.</summary>
    public bool SharesPipeline { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            object?[] rules = [.. (Argument.AsList(inputData) ?? new[] { inputData }).Cast<object?>().Select(Rebind)];
            return rules.Length == 1 ? rules[0] : rules;
        }
        catch (LatticeInputException fault)
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }

    private object? Rebind(object? value)
    {
        if (value is null || SerializedRule.IsRule(value))
        {
            return value is null ? null : SerializedRule.Rebind(value);
        }

        // This inner exception makes PowerShell go on to the other parameters.
        throw new ArgumentTransformationMetadataException(
            $"{Argument.Describe(value)} is not a rule. Give a rule with all its properties. Import-LatticeRule reads one from a file, and New-LatticeRule -GeneratingVector makes one from a vector.",
            SharesPipeline ? new PSInvalidCastException() : null);
    }
}
