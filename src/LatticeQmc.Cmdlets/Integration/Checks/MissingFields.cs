using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Warns of $settings.sigmaa where the caller's table or record has no such field. PowerShell takes it for 0.
/// </summary>
internal static class MissingFields
{
    public static void Check(IReadOnlyList<CalledScript> scripts, Execution execution)
    {
        // A table that is used in any way but to read a field may have gained more by then.
        HashSet<string> passedOver = scripts
            .SelectMany(script => script.Ast.Descendants<VariableExpressionAst>())
            .Where(use => FieldRead(use) is null)
            .Select(use => use.BareName())
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        IEnumerable<(string Label, VariableExpressionAst Use)> slips =
            from script in scripts
            from use in script.Nodes<VariableExpressionAst>()
            where !passedOver.Contains(use.BareName()) && !ScriptContext.IsAutomatic(use.BareName())
            where Lacks(script.ValueOf(use), FieldRead(use)!)
            select (script.Label, use);
        foreach ((string label, VariableExpressionAst use) in slips.DistinctBy(slip => slip.Use.Parent.Extent.Text))
        {
            execution.Warn($"{label} reads {use.Parent}, and {use} has no such field, so PowerShell takes it for 0.");
        }
    }

    private static string? FieldRead(VariableExpressionAst use)
    {
        if (use.Parent is not MemberExpressionAst { Static: false } read || read is InvokeMemberExpressionAst)
        {
            return null;
        }

        return read.IsChanged() || read.IsTestedForNull() ? null : (read.Member as StringConstantExpressionAst)?.Value;
    }

    private static bool Lacks(object? value, string field) =>
        value is IDictionary or PSObject
        && field.ToUpperInvariant() is not ("COUNT" or "LENGTH")
        && PSObject.AsPSObject(value).Members[field] is null
        && (value as IDictionary)?.Keys.OfType<string>().Contains(field, StringComparer.OrdinalIgnoreCase) != true;
}
