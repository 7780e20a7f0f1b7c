using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Warns of a script that looks for its inputs in the wrong place, where PowerShell finds something without a word.
/// </summary>
internal static class PointReads
{
    private const int ShownNames = 12;

    public static void Check(
        IReadOnlyList<CalledScript> scripts,
        ScriptParameters parameters,
        ModelShape shape,
        UnsetVariables unset,
        Execution execution)
    {
        bool wantsPoint = shape.BatchSize is null && CheckIndices(scripts[0].Ast, parameters, shape, execution);

        // Each input is warned of once, in the most telling way.
        IReadOnlyList<string> inputs = shape.Inputs.Names ?? [];
        var unremarked = new HashSet<string>(inputs, StringComparer.OrdinalIgnoreCase);
        CheckNamesakes(scripts, unremarked, execution);
        unremarked.RemoveWhere(input => parameters.Places.ContainsKey(input) || unset.Has(input));

        // A table of inputs often has constants that only some of its models use.
        unremarked.ExceptWith(shape.Inputs.Parts.Where(part => part.Coordinates is []).Select(part => part.Name));
        if (unremarked.Count > 0 && !wantsPoint && !ReachesPoint(scripts, parameters))
        {
            WarnOfUnreceived([.. inputs.Where(unremarked.Contains)], execution);
        }
    }

    /// <summary>True when the script takes one of its named parameters for the whole point.</summary>
    private static bool CheckIndices(
        ScriptBlockAst script,
        ScriptParameters parameters,
        ModelShape shape,
        Execution execution)
    {
        int count = shape.Inputs.Count;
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
            return true;
        }

        return false;
    }

    private static Ast? FindIndex(ScriptBlockAst script, IEnumerable<string> names, int least) => script.Find(
        node => node is IndexExpressionAst { Target: VariableExpressionAst target } item
            && item.Index is ConstantExpressionAst { Value: int index }
            && index >= least
            && names.Any(target.IsNamed),
        searchNestedScriptBlocks: false);

    /// <summary>A variable of the caller's that has the name of an input stays the same at every point.</summary>
    private static void CheckNamesakes(IReadOnlyList<CalledScript> scripts, HashSet<string> inputs, Execution execution)
    {
        foreach (CalledScript script in scripts)
        {
            // A function sees the variables of its callers, unless it belongs to another module or closure.
            HashSet<string> local = scripts
                .Where(other => other == script || (script != scripts[0] && other.Scope.IsSameAs(script.Scope)))
                .SelectMany(other => other.Nodes<VariableExpressionAst>())
                .Where(use => use.IsChanged())
                .Select(use => use.VariablePath.UserPath)
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            bool IsFirstSlip(VariableExpressionAst use) =>
                !local.Contains(use.VariablePath.UserPath)
                && script.ValueOf(use) is not null
                && inputs.Remove(use.VariablePath.UserPath);
            foreach (VariableExpressionAst use in script.Nodes<VariableExpressionAst>().Where(IsFirstSlip))
            {
                string remedy = script == scripts[0] ? $"Declare it: param({use})." : "Pass it on as an argument.";
                execution.Warn($"{script.Label} reads the caller's {use}, and not the input of that name. {remedy}");
            }
        }
    }

    /// <summary>A script of nothing but constants is meant to ignore its inputs.</summary>
    private static bool ReachesPoint(IReadOnlyList<CalledScript> scripts, ScriptParameters parameters)
    {
        VariableExpressionAst[] own = [.. scripts[0].Nodes<VariableExpressionAst>()];
        bool isConstant = own.Length == 0 && !scripts[0].Nodes<CommandAst>().Any();
        bool takesArgument = !parameters.AreByName
            && (scripts[0].Ast.ParamBlock?.Parameters.Count > 0 || own.Any(use => use.IsNamed("args")));
        return isConstant
            || takesArgument
            || scripts.SelectMany(script => script.Nodes<VariableExpressionAst>()).Any(PointVariables.IsOuterItem);
    }

    private static void WarnOfUnreceived(string[] inputs, Execution execution)
    {
        string names = string.Join(", ", inputs.Take(ShownNames).Select(input => NumberText.Quote(input)));
        string more = inputs.Length > ShownNames ? ", ..." : "";
        (string noun, string each) = inputs.Length == 1 ? ("input", "it") : ("inputs", "each");
        string remedy = $"Declare {each} in param(), or take {each} out of -Variable.";
        execution.Warn($"The integrand never receives the {noun} {names}{more}. {remedy}");
    }
}
