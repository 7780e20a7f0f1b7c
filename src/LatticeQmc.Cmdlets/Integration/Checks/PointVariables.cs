using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>The expressions by which an integrand reaches the whole point.</summary>
internal sealed class PointVariables
{
    private readonly ScriptBlockAst _script;
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    public PointVariables(CalledScript script, ScriptParameters parameters)
    {
        _script = script.Ast;
        VariableExpressionAst[] changes = [.. script.Nodes<VariableExpressionAst>().Where(use => use.IsChanged())];
        foreach (IGrouping<string, VariableExpressionAst> variable in
            changes.GroupBy(use => use.VariablePath.UserPath, StringComparer.OrdinalIgnoreCase))
        {
            if (variable.All(GetsPoint))
            {
                _names.Add(variable.Key);
            }
        }

        bool GetsPoint(VariableExpressionAst use) => use.Parent switch
        {
            ParameterAst parameter => !parameters.AreByName && parameter == _script.ParamBlock?.Parameters[0],
            AssignmentStatementAst { Right: CommandExpressionAst value } => IsPoint(value.Expression),
            _ => false,
        };
    }

    /// <summary>False for a $_ that a pipeline, a switch or a catch has given another meaning.</summary>
    public static bool IsOuterItem(VariableExpressionAst use) =>
        (use.IsNamed("_") || use.IsNamed("PSItem")) && !use.Ancestors().Zip(use.Ancestors().Prepend(use)).Any(SetsItem);

    public bool IsPoint(ExpressionAst value) => value switch
    {
        VariableExpressionAst variable when IsOuterItem(variable) => IsAtTop(variable),
        VariableExpressionAst variable =>
            _names.Contains(variable.VariablePath.UserPath) && variable.Ancestors().Contains(_script),
        IndexExpressionAst { Target: VariableExpressionAst list, Index: ConstantExpressionAst { Value: 0 } } =>
            list.IsNamed("args") && IsAtTop(list),
        _ => false,
    };

    private static bool SetsItem((Ast Above, Ast Below) step) => step.Above switch
    {
        ScriptBlockExpressionAst { Parent: CommandAst command } => command.CommandElements[0] != step.Above,
        ScriptBlockExpressionAst { Parent: InvokeMemberExpressionAst } => true,
        SwitchStatementAst choice => step.Below != choice.Condition,
        CatchClauseAst or TrapStatementAst => true,
        _ => false,
    };

    private bool IsAtTop(Ast node) => node.Ancestors().OfType<ScriptBlockAst>().First() == _script;
}
