using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>Warns of $settings.sigmaa where the caller's table or record has no such field. PowerShell takes it for 0.</summary>
internal static class MissingFields
{
    public static void Check(IReadOnlyList<CalledScript> scripts, Execution execution)
    {
        // A table that is used in any way but to read a field may have gained more by then.
        var passedOver = new HashSet<string>(
            scripts.SelectMany(script => script.Ast.Descendants<VariableExpressionAst>()).Where(use => FieldRead(use) is null).Select(use => use.BareName()),
            StringComparer.OrdinalIgnoreCase);
        var warned = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (CalledScript script in scripts)
        {
            foreach (VariableExpressionAst use in script.Nodes<VariableExpressionAst>().Where(use => !passedOver.Contains(use.BareName())))
            {
                string field = FieldRead(use)!;
                if (!ScriptContext.IsAutomatic(use.BareName()) && Lacks(script.ValueOf(use), field) && warned.Add(use.Parent.Extent.Text))
                {
                    execution.Warn($"{script.Label} reads {use.Parent}, and {use} has no such field, so PowerShell takes it for 0.");
                }
            }
        }
    }

    private static string? FieldRead(VariableExpressionAst use) =>
        use.Parent is MemberExpressionAst { Member: StringConstantExpressionAst field, Static: false } read and not InvokeMemberExpressionAst
        && !read.IsChanged()
        && !read.IsTestedForNull()
            ? field.Value
            : null;

    private static bool Lacks(object? value, string field) =>
        value is IDictionary or PSObject
        && field.ToUpperInvariant() is not ("COUNT" or "LENGTH")
        && PSObject.AsPSObject(value).Members[field] is null
        && !(value is IDictionary table && table.Keys.OfType<string>().Contains(field, StringComparer.OrdinalIgnoreCase));
}
