using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>The syntax of PowerShell 7 that the reference assembly, which is that of 5.1, has no names for.</summary>
internal static class NewerSyntax
{
    /// <summary>The condition and the two branches of a ? b : c, or null for any other node.</summary>
    public static Ast[]? TernaryParts(this Ast node) => node.GetType().Name == "TernaryExpressionAst"
        ? [.. node.FindAll(part => part.Parent == node, searchNestedScriptBlocks: false)]
        : null;

    public static bool IsNullCoalescing(this TokenKind operation) => operation.ToString() == "QuestionQuestion";

    public static bool IsNullConditional(this Ast node) =>
        node.GetType().GetProperty("NullConditional")?.GetValue(node) is true;
}
