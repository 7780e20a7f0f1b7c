using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Most of the time of a short formula goes into making a scope for each call. As a process block it needs one scope
/// for a whole batch, which is the same thing provided that nothing can see what an earlier point left there.
/// </summary>
internal static class ProcessBlock
{
    private static readonly string[] TellTales = ["input", "Matches", "MyInvocation", "PSBoundParameters", "PSCmdlet", "this", "foreach", "switch"];

    /// <summary>The script as a process block, or null when that might not mean the same.</summary>
    public static string? From(ScriptSource source)
    {
        ScriptBlockAst script = source.Ast;
        if (!IsPlain(script) || !ForgetsEachPoint([.. script.Descendants<VariableExpressionAst>()]))
        {
            return null;
        }

        string receive = script.ParamBlock?.Parameters.FirstOrDefault() is { } point ? $"{point.Extent.Text} = $_"
            : script.Descendants<VariableExpressionAst>().Any(variable => variable.IsNamed("args")) ? "$args = , $_"
            : "";
        return $"{source.Text[..(script.ParamBlock?.Extent.StartOffset ?? source.BodyStart)]}process {{ {receive}; {source.Text[source.BodyStart..]}}}";
    }

    /// <summary>
    /// A command or an inner block could reach variables by name, out of sight, and costs more than a scope does anyway.
    /// A PowerShell class may be known only to the block as it was first parsed.
    /// </summary>
    private static bool IsPlain(ScriptBlockAst script) =>
        script.EndBlock is { Unnamed: true }
        && script.ParamBlock is null or { Parameters.Count: 0 } or { Parameters: [{ DefaultValue: null }] }
        && script.Descendants<TypeExpressionAst>().All(type => type.TypeName.GetReflectionType() is not null)
        && script.Descendants<TypeConstraintAst>().All(type => type.TypeName.GetReflectionType() is not null)
        && script.Find(node => node is CommandAst or ScriptBlockExpressionAst or FunctionDefinitionAst or TypeDefinitionAst or TrapStatementAst or AttributeAst, true) is null;

    private static bool ForgetsEachPoint(VariableExpressionAst[] uses) =>
        !uses.Any(use => TellTales.Any(use.IsNamed) || use.VariablePath.IsLocal || use.VariablePath.IsPrivate)
        && uses.Where(use => use.VariablePath.IsUnqualified)
            .GroupBy(use => use.VariablePath.UserPath, StringComparer.OrdinalIgnoreCase)
            .All(variable => !variable.Any(use => use.IsChanged()) || StartsAfresh([.. variable]));

    /// <summary>A type on a variable outlives the point too, so there only a typed assignment starts afresh.</summary>
    private static bool StartsAfresh(VariableExpressionAst[] uses)
    {
        static bool IsTyped(VariableExpressionAst use) => use.IsChanged() && use.Parent is AttributedExpressionAst or ParameterAst;
        bool hasType = uses.Any(IsTyped);
        return uses.All(use => use.IsSetBefore() || (use.IsSet() && (!hasType || IsTyped(use))));
    }
}
