using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Most of the time of a short formula goes into making a scope for each call. As a process block it needs one scope
/// for a whole batch, which is the same thing provided that nothing can see what an earlier point left there.
/// </summary>
internal static class ProcessBlock
{
    private static readonly string[] TellTales =
        ["input", "Matches", "MyInvocation", "PSBoundParameters", "PSCmdlet", "this", "foreach", "switch"];

    /// <summary>The script as a process block, or null when that might not mean the same.</summary>
    public static string? From(ScriptSource source, ScriptParameters parameters)
    {
        ScriptBlockAst script = source.Ast;
        VariableExpressionAst[] variables = [.. script.Descendants<VariableExpressionAst>()];
        if (parameters.Fields.Count > 0 || !IsPlain(script) || !ForgetsEachPoint(variables))
        {
            return null;
        }

        string opening = source.Text[..(script.ParamBlock?.Extent.StartOffset ?? source.BodyStart)];
        return Receive(script, parameters) is string receive
            ? $"{opening}process {{ {receive}; {source.Text[source.BodyStart..]}}}"
            : null;
    }

    /// <summary>
    /// Statements that take the place of the parameters, or null unless each of those gets a value from the point.
    /// </summary>
    private static string? Receive(ScriptBlockAst script, ScriptParameters parameters)
    {
        ParameterAst[] declared = [.. script.ParamBlock?.Parameters ?? Enumerable.Empty<ParameterAst>()];
        bool hasSpare = declared.Length > Math.Max(1, parameters.Places.Count);
        if (hasSpare || declared.Any(parameter => parameter.DefaultValue is not null))
        {
            return null;
        }

        if (parameters.AreByName)
        {
            int PlaceOf(ParameterAst parameter) => parameters.Places[ScriptParameters.NameOf(parameter)];
            return string.Join("; ", declared.Select(parameter =>
                FormattableString.Invariant($"{parameter.Extent.Text} = $_[{PlaceOf(parameter)}]")));
        }

        if (declared is [ParameterAst point])
        {
            return $"{point.Extent.Text} = $_";
        }

        return script.Descendants<VariableExpressionAst>().Any(variable => variable.IsNamed("args"))
            ? "$args = , $_"
            : "";
    }

    /// <summary>
    /// A command or an inner block could reach variables by name, out of sight, and costs more than a scope does
    /// anyway.
    /// A PowerShell class may be known only to the block as it was first parsed.
    /// </summary>
    private static bool IsPlain(ScriptBlockAst script) =>
        script.EndBlock is { Unnamed: true }
        && script.Descendants<TypeExpressionAst>().All(type => type.TypeName.GetReflectionType() is not null)
        && script.Descendants<TypeConstraintAst>().All(type => type.TypeName.GetReflectionType() is not null)
        && script.Find(NeedsOwnScope, searchNestedScriptBlocks: true) is null;

    private static bool NeedsOwnScope(Ast node) =>
        node is CommandAst or ScriptBlockExpressionAst or FunctionDefinitionAst
            or TypeDefinitionAst or TrapStatementAst or AttributeAst;

    private static bool ForgetsEachPoint(VariableExpressionAst[] uses) =>
        !uses.Any(use => TellTales.Any(use.IsNamed) || use.VariablePath.IsLocal || use.VariablePath.IsPrivate)
        && uses.Where(use => use.VariablePath.IsUnqualified)
            .GroupBy(use => use.VariablePath.UserPath, StringComparer.OrdinalIgnoreCase)
            .All(variable => !variable.Any(use => use.IsChanged()) || StartsAfresh([.. variable]));

    /// <summary>A type on a variable outlives the point too, so there only a typed assignment starts afresh.</summary>
    private static bool StartsAfresh(VariableExpressionAst[] uses)
    {
        static bool IsTyped(VariableExpressionAst use) =>
            use.IsChanged() && use.Parent is AttributedExpressionAst or ParameterAst;
        bool hasType = uses.Any(IsTyped);
        return uses.All(use => use.IsSetBefore() || (use.IsSet() && (!hasType || IsTyped(use))));
    }
}
