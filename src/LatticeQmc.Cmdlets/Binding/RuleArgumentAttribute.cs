using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// For -Rule. The type converter alone rebinds a stored rule too, but in a pipeline PowerShell hides why it refused one.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RuleArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>Leaves whatever is not a sound rule to the other pipeline parameters of a <see cref="TableCmdlet"/>.</summary>
    public bool SharesPipeline { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object?[] rules = [.. (Argument.AsList(inputData) ?? new[] { inputData }).Cast<object?>().Select(Rebind)];
        return rules.Length == 1 ? rules[0] : rules;
    }

    /// <summary>An attribute is not told how many rules came before, so the rule is named by what it holds.</summary>
    private static string Place(object rule)
    {
        string[] shown = ["Name", nameof(LatticeRule.PointCount), nameof(LatticeRule.Dimension)];
        IEnumerable<string> facts = shown
            .Where(name => Argument.Property(rule, name) is not null)
            .Select(name => $", {name} {Argument.Describe(Argument.Property(rule, name))}");
        return $"This is the rule with Method {Argument.Describe(Argument.Property(rule, "Method"))}{string.Concat(facts)}.";
    }

    private object? Rebind(object? value)
    {
        if (value is null)
        {
            return null;
        }

        if (!SerializedRule.IsRule(value))
        {
            string message = $"{Argument.Describe(value)} is not a rule. Give a rule with all its properties. "
                + "Import-LatticeRule reads one from a file, and New-LatticeRule -GeneratingVector makes one from a vector.";
            throw SharesPipeline ? Argument.ForAnotherParameter(message) : new(message);
        }

        try
        {
            return SerializedRule.Rebind(value);
        }
        catch (LatticeInputException fault)
        {
            throw SharesPipeline && PipedRows.IsRecord(value)
                ? Argument.ForAnotherParameter(fault.Message)
                : new($"{fault.Message} {Place(value)}", fault);
        }
    }
}
