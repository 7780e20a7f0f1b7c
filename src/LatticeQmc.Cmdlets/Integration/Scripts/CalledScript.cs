using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>The integrand, or a function or script block that it calls, with the variables that it sees.</summary>
/// <param name="Label">What a sentence about it begins with.</param>
/// <param name="Ast">Its code.</param>
/// <param name="Scope">Where it was written.</param>
internal sealed record CalledScript(string Label, ScriptBlockAst Ast, ScriptScope Scope)
{
    /// <summary>
    /// Its nodes, without those of jobs and remote commands that it starts, which have variables of their own.
    /// </summary>
    public IEnumerable<T> Nodes<T>()
        where T : Ast => Ast.Descendants<T>().Where(ScriptSource.RunsHere);

    /// <summary>True when the variable has a value outside the script, and has not been given another.</summary>
    public bool GetsFromOutside(VariableExpressionAst variable) =>
        !ScriptContext.IsAutomatic(variable.BareName()) && !variable.IsSetBefore() && ValueOf(variable) is not null;

    /// <summary>The value that a variable has outside the script, or null.</summary>
    public object? ValueOf(VariableExpressionAst variable) =>
        variable.VariablePath.IsVariable
            ? Argument.Unwrap(Scope.Variables.Get(variable.VariablePath.UserPath)?.Value)
            : null;
}
