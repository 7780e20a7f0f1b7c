using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>Which of a script's variables are its own. In doubt, a variable is taken to come from outside.</summary>
internal static class VariableFlow
{
    public static IEnumerable<T> Descendants<T>(this Ast root) =>
        root.FindAll(node => node is T, searchNestedScriptBlocks: true).Cast<T>();

    public static IEnumerable<Ast> Ancestors(this Ast node)
    {
        for (Ast? above = node.Parent; above is not null; above = above.Parent)
        {
            yield return above;
        }
    }

    public static bool IsNamed(this VariableExpressionAst variable, string name) =>
        variable.VariablePath.UserPath.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The name without a scope or a drive.</summary>
    public static string BareName(this VariableExpressionAst variable)
    {
        string path = variable.VariablePath.UserPath;
        return path[(path.IndexOf(':', StringComparison.Ordinal) + 1)..];
    }

    /// <summary>
    /// True where the script asks whether there is a value at all, and so expects that there may be none.
    /// </summary>
    public static bool IsTestedForNull(this Ast value) => value.Parent switch
    {
        CommandExpressionAst or PipelineAst or ParenExpressionAst => value.Parent.IsTestedForNull(),
        IfStatementAst or LoopStatementAst and not ForEachStatementAst => true,
        UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim } => true,
        BinaryExpressionAst { Operator: TokenKind.And or TokenKind.Or or TokenKind.Is or TokenKind.IsNot } => true,
        BinaryExpressionAst fallback when fallback.Operator.IsNullCoalescing() => fallback.Left == value,
        BinaryExpressionAst comparison => IsNull(comparison.Left) || IsNull(comparison.Right),
        MemberExpressionAst or IndexExpressionAst when value.Parent.IsNullConditional() => true,
        InvokeMemberExpressionAst call =>
            call.Member.Extent.Text.StartsWith("IsNullOr", StringComparison.OrdinalIgnoreCase),
        _ => value.Parent?.TernaryParts()?[0] == value,
    };

    /// <summary>True where the variable gets a value and its old one plays no part.</summary>
    public static bool IsSet(this ExpressionAst variable) => Owner(variable) switch
    {
        (AssignmentStatementAst { Operator: TokenKind.Equals } assignment, Ast side) => assignment.Left == side,
        (ForEachStatementAst loop, _) => loop.Variable == variable,
        (ParameterAst parameter, _) => parameter.Name == variable,
        _ => false,
    };

    /// <summary>True where the variable gets a value in any way, += and ++ included.</summary>
    public static bool IsChanged(this ExpressionAst variable) => variable.IsSet() || Owner(variable) switch
    {
        (AssignmentStatementAst assignment, Ast side) => assignment.Left == side,
        (UnaryExpressionAst step, _) =>
            step.TokenKind is TokenKind.PlusPlus or TokenKind.MinusMinus
                or TokenKind.PostfixPlusPlus or TokenKind.PostfixMinusMinus,
        _ => false,
    };

    /// <summary>True when every way to this place has set the variable first.</summary>
    public static bool IsSetBefore(this VariableExpressionAst variable)
    {
        string name = variable.VariablePath.UserPath;
        return variable.Ancestors().Prepend(variable).Any(node => node.Parent switch
        {
            StatementBlockAst block => AnySets(block.Statements.TakeWhile(statement => statement != node), name),
            NamedBlockAst block => node is not TrapStatementAst
                && AnySets(block.Statements.TakeWhile(statement => statement != node), name),
            ForStatementAst loop => node != loop.Initializer && Sets(loop.Initializer, name),
            ForEachStatementAst loop => node == loop.Body && loop.Variable.IsNamed(name),
            ScriptBlockAst script =>
                script.ParamBlock?.Parameters.Any(parameter => parameter.Name.IsNamed(name)) == true,
            FunctionDefinitionAst function =>
                function.Parameters?.Any(parameter => parameter.Name.IsNamed(name)) == true,
            _ => false,
        });
    }

    /// <summary>
    /// True for the second $k of param($k = $k). Only the parameters before it have their values by then, so it is
    /// the caller's, although <see cref="IsSetBefore"/> finds a parameter of its name.
    /// </summary>
    public static bool IsOuterInDefault(this VariableExpressionAst variable) =>
        variable.Ancestors().OfType<ParameterAst>().FirstOrDefault() is { } owner
        && owner.Parent.FindAll(node => node is ParameterAst && node.Parent == owner.Parent, false)
            .SkipWhile(parameter => parameter != owner)
            .Any(parameter => ((ParameterAst)parameter).Name.IsNamed(variable.VariablePath.UserPath));

    private static bool IsNull(ExpressionAst value) =>
        value is VariableExpressionAst variable && variable.IsNamed("null");

    private static bool AnySets(IEnumerable<StatementAst> statements, string name) =>
        statements.Any(statement => Sets(statement, name));

    private static bool Sets(StatementAst? statement, string name) => statement switch
    {
        AssignmentStatementAst assignment => assignment.Left.Descendants<VariableExpressionAst>()
            .Any(variable => variable.IsNamed(name) && Owner(variable).Node == assignment && variable.IsSet()),
        ForStatementAst loop => Sets(loop.Initializer, name),
        IfStatementAst { ElseClause: { } otherwise } choice =>
            choice.Clauses.All(clause => AnySets(clause.Item2.Statements, name)) && AnySets(otherwise.Statements, name),
        _ => false,
    };

    /// <summary>
    /// The construct that the variable stands in, past any type and any list of targets, and the child that leads to
    /// it.
    /// </summary>
    private static (Ast Node, Ast Side) Owner(Ast node) =>
        node.Parent is AttributedExpressionAst or ArrayLiteralAst ? Owner(node.Parent) : (node.Parent, node);
}
