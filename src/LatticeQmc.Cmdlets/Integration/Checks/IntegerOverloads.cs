using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Warns of [math]::Max(0, $x) and its like, where PowerShell picks the overload for integers and rounds $x.
/// </summary>
internal static class IntegerOverloads
{
    public static void Check(IReadOnlyList<CalledScript> scripts, ModelInputs inputs, Execution execution)
    {
        HashSet<string> integers = new(IntegerInputs(inputs), StringComparer.OrdinalIgnoreCase);
        foreach (CalledScript script in scripts)
        {
            var kinds = new NumberKinds(script, getsPoints: script == scripts[0], integers);
            foreach (InvokeMemberExpressionAst call in script.Ast.Descendants<InvokeMemberExpressionAst>())
            {
                if (WholeArgumentAtFault(call, kinds) is ExpressionAst whole)
                {
                    string fate = $"Beside the integer {whole}, PowerShell rounds the other numbers to integers too.";
                    string cure = IsLiteral(whole) && whole.Extent.Text.TrimStart('-').All(char.IsAsciiDigit)
                        ? $"{whole}.0"
                        : $"[double] {Bracketed(whole)}";
                    execution.Warn($"{script.Label} calls {call}. {fate} Write {cure} in its place.");
                }
            }
        }
    }

    private static IEnumerable<string> IntegerInputs(ModelInputs inputs) => Enumerable
        .Range(0, inputs.HasDiscrete ? inputs.Count : 0)
        .Where(input => inputs.Present(input, 0) is int or long)
        .Select(inputs.NameOf);

    private static ExpressionAst? WholeArgumentAtFault(InvokeMemberExpressionAst call, NumberKinds kinds)
    {
        if ((NumberKinds.MathMethod(call), call.Arguments?.Count) is not (("MAX" or "MIN", 2) or ("CLAMP", 3)))
        {
            return null;
        }

        IReadOnlyList<ExpressionAst> arguments = call.Arguments!;
        bool IsInteger(ExpressionAst argument) =>
            kinds.Of(argument) == NumberKind.Integer || kinds.StartsAsInteger(argument);
        ExpressionAst[] integers = [.. arguments.Where(IsInteger)];

        // Two variables that may both be counts are ordinary, so beside a variable the fraction must be evident.
        NumberKind suspect = integers.Any(IsLiteral) ? NumberKind.Unknown : NumberKind.Fractional;
        bool mayLose = integers.Length > 0 && arguments.Except(integers).Any(argument => kinds.Of(argument) >= suspect);
        return mayLose && Rounds(call, [.. arguments.Select(integers.Contains)]) ? integers[0] : null;
    }

    /// <summary>Which overload wins depends on the order of the arguments, so PowerShell itself is asked.</summary>
    private static bool Rounds(InvokeMemberExpressionAst call, bool[] isInteger)
    {
        string arguments = string.Join(", ", isInteger.Select(integer => integer ? "1" : "1.0"));
        var trial = ScriptBlock.Create($"[math]::{NumberKinds.MathMethod(call)}({arguments})");
        return trial.Invoke()[0].BaseObject is not double;
    }

    private static bool IsLiteral(ExpressionAst argument) =>
        argument.Find(node => node is VariableExpressionAst, searchNestedScriptBlocks: true) is null;

    private static string Bracketed(ExpressionAst argument) =>
        argument is BinaryExpressionAst ? $"({argument})" : $"{argument}";
}
