using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>Which of a script's variables are its own. In doubt, a variable is taken to come from outside.</summary>
internal static class VariableFlow
{
    public static IEnumerable<T> Descendants<T>(this Ast root) => root.FindAll(node => node is T, searchNestedScriptBlocks: true).Cast<T>();

    public static IEnumerable<Ast> Ancestors(this Ast node)
    {
        for (Ast? above = node.Parent; above is not null; above = above.Parent)
        {
            yield return above;
        }
    }

    public static bool IsNamed(this VariableExpressionAst variable, string name) =>
        variable.VariablePath.UserPath.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>True where the variable gets a value and its old one plays no part.</summary>
    public static bool IsSet(this VariableExpressionAst variable) => Owner(variable) switch
    {
        (AssignmentStatementAst { Operator: TokenKind.Equals } assignment, Ast side) => assignment.Left == side,
        (ForEachStatementAst loop, _) => loop.Variable == variable,
        (ParameterAst parameter, _) => parameter.Name == variable,
        _ => false,
    };

    /// <summary>True where the variable gets a value in any way, += and ++ included.</summary>
    public static bool IsChanged(this VariableExpressionAst variable) => variable.IsSet() || Owner(variable) switch
    {
        (AssignmentStatementAst assignment, Ast side) => assignment.Left == side,
        (UnaryExpressionAst step, _) => step.TokenKind is TokenKind.PlusPlus or TokenKind.MinusMinus or TokenKind.PostfixPlusPlus or TokenKind.PostfixMinusMinus,
        _ => false,
    };

    /// <summary>True when every way to this place has set the variable first.</summary>
    public static bool IsSetBefore(this VariableExpressionAst variable)
    {
        string name = variable.VariablePath.UserPath;
        return variable.Ancestors().Prepend(variable).Any(node => node.Parent switch
        {
            StatementBlockAst block => AnySets(block.Statements.TakeWhile(statement => statement != node), name),
            NamedBlockAst block => node is not TrapStatementAst && AnySets(block.Statements.TakeWhile(statement => statement != node), name),
            ForStatementAst loop => node != loop.Initializer && Sets(loop.Initializer, name),
            ForEachStatementAst loop => node == loop.Body && loop.Variable.IsNamed(name),
            ScriptBlockAst script => script.ParamBlock?.Parameters.Any(parameter => parameter.Name.IsNamed(name)) == true,
            FunctionDefinitionAst function => function.Parameters?.Any(parameter => parameter.Name.IsNamed(name)) == true,
            _ => false,
        });
    }

    private static bool AnySets(IEnumerable<StatementAst> statements, string name) => statements.Any(statement => Sets(statement, name));

    private static bool Sets(StatementAst? statement, string name) => statement switch
    {
        AssignmentStatementAst assignment => assignment.Left.Descendants<VariableExpressionAst>().Any(variable => variable.IsNamed(name) && Owner(variable).Node == assignment && variable.IsSet()),
        ForStatementAst loop => Sets(loop.Initializer, name),
        IfStatementAst { ElseClause: { } otherwise } choice => choice.Clauses.Select(clause => clause.Item2).Append(otherwise).All(block => AnySets(block.Statements, name)),
        _ => false,
    };

    /// <summary>The construct that the variable stands in, past any type and any list of targets, and the child that leads to it.</summary>
    private static (Ast Node, Ast Side) Owner(Ast node) =>
        node.Parent is AttributedExpressionAst or ArrayLiteralAst ? Owner(node.Parent) : (node.Parent, node);
}
