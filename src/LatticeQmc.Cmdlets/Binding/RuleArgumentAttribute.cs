using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// For -Rule. The type converter alone rebinds a stored rule too, but in a pipeline PowerShell hides why it refused
/// one.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RuleArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>
    /// Leaves whatever is not a sound rule to the other pipeline parameters of a <see cref="ConstructionCmdlet"/>.
    /// </summary>
    public bool SharesPipeline { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object?[] rules = [.. (Argument.AsList(inputData) ?? new[] { inputData }).Cast<object?>().Select(Rebind)];
        return rules.Length == 1 ? rules[0] : rules;
    }

    /// <summary>The rule that the value is or stores, or null if it is something else.</summary>
    public static LatticeRule? Read(object value, Execution? execution = null)
    {
        bool isRule = SerializedRule.IsRule(value);
        if (PipedRows.IsRecord(value) && Argument.Property(value, nameof(LatticeRule.ExactSequences)) is null)
        {
            CheckColumns(value, isRule);
        }

        return isRule ? SerializedRule.Rebind(value, execution) : null;
    }

    /// <summary>
    /// An attribute cannot warn, so a misspelt column is refused where no ExactSequences would make up for it.
    /// </summary>
    private static void CheckColumns(object record, bool isRule)
    {
        string[] names = Array.ConvertAll(typeof(LatticeRule).GetProperties(), property => property.Name);
        PipedRows.Admitted(new[] { record }, "Rule", names, warning =>
        {
            if (isRule)
            {
                throw new LatticeInputException("Rule", $"{warning}", $"The guarantee may depend on it.");
            }
        });
    }

    /// <summary>An attribute is not told how many rules came before, so the rule is named by what it holds.</summary>
    private static string Place(object rule)
    {
        string[] shown = ["Name", nameof(LatticeRule.PointCount), nameof(LatticeRule.Dimension)];
        IEnumerable<string> facts = shown
            .Where(name => Argument.Property(rule, name) is not null)
            .Select(name => $", {name} {Argument.Describe(Argument.Property(rule, name))}");
        string method = Argument.Describe(Argument.Property(rule, "Method"));
        return $"This is the rule with Method {method}{string.Concat(facts)}.";
    }

    private object? Rebind(object? value)
    {
        if (value is null)
        {
            return null;
        }

        try
        {
            if (Read(value) is LatticeRule rule)
            {
                return rule;
            }
        }
        catch (LatticeInputException fault)
        {
            string place = SerializedRule.IsRule(value) ? $" {Place(value)}" : "";
            throw SharesPipeline && PipedRows.IsRecord(value)
                ? Argument.ForAnotherParameter(fault.Message)
                : new(fault.Message + place, fault);
        }

        if (!SharesPipeline)
        {
            LatticeRunConverter.RefuseAsArgument(value);
        }

        string message = $"{Argument.Describe(value)} is not a rule. Give a rule with all its properties. "
            + "Import-LatticeRule reads one from a file, "
            + "and New-LatticeRule -GeneratingVector makes one from a vector.";
        throw SharesPipeline ? Argument.ForAnotherParameter(message) : new(message);
    }
}
