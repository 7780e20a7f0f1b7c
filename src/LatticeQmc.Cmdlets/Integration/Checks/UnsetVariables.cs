using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>The variables that a script or its functions read and nothing sets. PowerShell takes each for 0.</summary>
internal sealed class UnsetVariables
{
    private static readonly string[] SetsAnything =
        ["Invoke-Expression", "iex", "Import-Module", "ipmo", "Set-Variable", "set", "sv", "New-Variable", "nv"];

    // By paths such as variable:rate and env:RATE.
    private readonly Dictionary<string, string> _warnings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Execution _execution;

    public UnsetVariables(IReadOnlyList<CalledScript> scripts, IReadOnlyList<string>? inputs, Execution execution)
    {
        _execution = execution;
        CommandAst[] commands = [.. scripts.SelectMany(script => script.Nodes<CommandAst>())];
        HashSet<string> excused = Excused(scripts, commands);
        IEnumerable<(CalledScript, VariableExpressionAst)> reads =
            from script in commands.Any(MaySetAnything) ? [] : scripts
            from use in script.Nodes<VariableExpressionAst>()
            where !excused.Contains(use.BareName()) && IsUnset(use, script.Scope)
            select (script, use);
        foreach ((CalledScript script, VariableExpressionAst use) in reads)
        {
            bool isInput = inputs?.Contains(use.BareName(), StringComparer.OrdinalIgnoreCase) == true;
            string remedy = isInput
                ? $"To get the input of that name, declare it: param({use})."
                : "Check its spelling, or set it first.";
            string path = $"{(use.VariablePath.IsVariable ? "variable" : "env")}:{use.BareName()}";
            _warnings.TryAdd(
                path,
                $"{script.Label} reads {use}, which is set nowhere, so PowerShell takes it for 0. {remedy}");
        }

        Paths = [.. _warnings.Keys];
    }

    /// <summary>For Test-Path in a session, which may have variables that the caller lacks.</summary>
    public string[] Paths { get; }

    public bool Has(string variable) => _warnings.ContainsKey($"variable:{variable}");

    public void WarnOfAll() => Array.ForEach(Paths, WarnOf);

    /// <summary>On the job's thread. A path is warned of once, however many sessions lack it.</summary>
    public void WarnOf(string path)
    {
        if (_warnings.Remove(path, out string? warning))
        {
            _execution.Warn($"{warning}");
        }
    }

    private static bool MaySetAnything(CommandAst command) =>
        command.InvocationOperator == TokenKind.Dot
            || SetsAnything.Contains(command.GetCommandName(), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Names that are set somewhere, or tested for being set, or given to a command, as to -OutVariable.
    /// </summary>
    private static HashSet<string> Excused(IReadOnlyList<CalledScript> scripts, CommandAst[] commands)
    {
        IEnumerable<string> variables = scripts
            .SelectMany(script => script.Ast.Descendants<VariableExpressionAst>())
            .Where(use => use.IsChanged() || use.Splatted || use.IsTestedForNull() || IsReference(use))
            .Select(use => use.BareName());
        IEnumerable<string> words = commands
            .SelectMany(command => command.CommandElements.Skip(1))
            .Select(element => element is CommandParameterAst { Argument: { } argument } ? argument : element)
            .OfType<StringConstantExpressionAst>()
            .Select(word => word.Value.Split(':', '+', '/', '\\')[^1]);
        return new(variables.Concat(words), StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsReference(VariableExpressionAst use) =>
        use.Parent is ConvertExpressionAst cast && cast.StaticType == typeof(PSReference);

    private static bool IsUnset(VariableExpressionAst use, ScriptScope scope)
    {
        VariablePath path = use.VariablePath;
        if (string.Equals(path.DriveName, "env", StringComparison.OrdinalIgnoreCase))
        {
            // Within a text, an environment variable that is missing is ordinary.
            return use.Parent is not ExpandableStringExpressionAst
                && Environment.GetEnvironmentVariable(use.BareName()) is null;
        }

        return path.IsVariable
            && !ScriptContext.IsAutomatic(use.BareName())
            && !path.UserPath.StartsWith(ScriptSource.UsingPrefix, StringComparison.Ordinal)
            && scope.Variables.Get(path.UserPath) is null;
    }
}
