using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Warns of a script that looks for its inputs in the wrong place, where PowerShell finds something without a word.
/// </summary>
internal static class PointReads
{
    public static void Check(CalledScript script, ScriptParameters parameters, ModelShape shape, Execution execution)
    {
        if (shape.BatchSize is null)
        {
            CheckIndices(script.Ast, parameters, shape.Inputs.Count, execution);
        }

        CheckNamesakes(script, shape.Inputs.Names ?? [], execution);
    }

    private static void CheckIndices(ScriptBlockAst script, ScriptParameters parameters, int count, Execution execution)
    {
        ParameterAst? first = script.ParamBlock?.Parameters.FirstOrDefault();
        string[] points = parameters.AreByName || first is null
            ? ["_", "PSItem"]
            : ["_", "PSItem", ScriptParameters.NameOf(first)];
        if (FindIndex(script, points, count) is Ast beyond)
        {
            const string Fate = "PowerShell takes the missing one for 0.";
            execution.Warn($"The integrand reads {beyond}, and a point's coordinates are [0] to [{count - 1}]. {Fate}");
        }

        if (FindIndex(script, parameters.Places.Keys, 1) is Ast ofNumber)
        {
            const string Remedy = "To get the whole point, give the parameter another name.";
            const string Fact = "a parameter named after a variable gets one number";
            execution.Warn($"The integrand reads {ofNumber}, but {Fact}. {Remedy}");
        }
    }

    private static Ast? FindIndex(ScriptBlockAst script, IEnumerable<string> names, int least) => script.Find(
        node => node is IndexExpressionAst { Target: VariableExpressionAst target } item
            && item.Index is ConstantExpressionAst { Value: int index }
            && index >= least
            && names.Any(target.IsNamed),
        searchNestedScriptBlocks: false);

    /// <summary>A variable of the caller's that has the name of an input stays the same at every point.</summary>
    private static void CheckNamesakes(CalledScript script, IReadOnlyList<string> inputs, Execution execution)
    {
        var names = new HashSet<string>(inputs, StringComparer.OrdinalIgnoreCase);
        VariableExpressionAst[] uses = [.. script.Nodes<VariableExpressionAst>()];
        names.ExceptWith(uses.Where(use => use.IsChanged()).Select(use => use.VariablePath.UserPath));
        bool IsFirstSlip(VariableExpressionAst use) =>
            script.ValueOf(use) is not null && names.Remove(use.VariablePath.UserPath);
        foreach (VariableExpressionAst use in uses.Where(IsFirstSlip))
        {
            execution.Warn(
                $"The integrand reads the caller's {use}, and not the input of that name. Declare it: param({use}).");
        }
    }
}
