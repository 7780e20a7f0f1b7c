using System.Management.Automation;
using System.Management.Automation.Language;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>PowerShell's classes, whose methods look compiled but are script of the runspace that made them.</summary>
internal static class ScriptClass
{
    private const BindingFlags Any =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static bool IsScriptClass(this Type type) =>
        !type.IsEnum && type.Assembly.IsDefined(typeof(DynamicClassImplementationAssemblyAttribute));

    /// <summary>The methods that run in the runspace of their class, whoever calls them.</summary>
    public static IEnumerable<MethodInfo> BoundMethods(Type type) =>
        type.GetCustomAttributes().Any(attribute => attribute.GetType().Name == "NoRunspaceAffinityAttribute")
            ? []
            : type.GetMethods().Where(method => !method.IsSpecialName && method.DeclaringType!.IsScriptClass());

    /// <summary>The text of the methods of a class and its bases, which PowerShell keeps in a helper of each.</summary>
    public static IEnumerable<string> CodeOf(Type? type)
    {
        if (type?.IsScriptClass() != true)
        {
            return [];
        }

        return (type.Assembly.GetType($"{type.FullName}_<staticHelpers>")?.GetFields(Any) ?? [])
            .Select(field => field.GetValue(null))
            .Select(wrapper => wrapper?.GetType().GetField("_ast", Any)?.GetValue(wrapper))
            .OfType<FunctionMemberAst>()
            .Select(method => method.Extent.Text.ReplaceLineEndings("\n"))
            .Order(StringComparer.Ordinal)
            .Concat(CodeOf(type.BaseType));
    }
}
