using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// What a script uses from where it was written: variables, functions and aliases, and what those use in turn.
/// </summary>
internal sealed class ScriptContext
{
    private static readonly HashSet<string> Automatic = new(StringComparer.OrdinalIgnoreCase)
    {
        "_", "PSItem", "args", "input", "this", "null", "true", "false", "Matches", "foreach", "switch", "?",
        "Error", "StackTrace", "LASTEXITCODE", "PWD",
        "PSScriptRoot", "PSCommandPath", "MyInvocation", "PSBoundParameters", "PSCmdlet",
    };

    private readonly HashSet<ScriptBlock> _visited = [];
    private readonly List<CalledScript> _called = [];
    private readonly HashSet<string> _counters = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Path, object? Value)> _items = [];
    private readonly bool _isWhole;

    private ScriptContext(ScriptBlock script, bool isWhole)
    {
        (Script, _isWhole) = (script, isWhole);
        Visit(script, "The integrand");
    }

    public ScriptBlock Script { get; }

    /// <summary>
    /// By a path such as "variable:a" or "function:f". Closures and modules can give one path several values.
    /// </summary>
    public ILookup<string, object?> Items =>
        _items.ToLookup(item => item.Path, item => item.Value, StringComparer.OrdinalIgnoreCase);

    /// <summary>The paths of the modules whose cmdlets are called.</summary>
    public HashSet<string> Modules { get; } = [];

    /// <summary>
    /// A variable that the script itself sets, such as a count of calls, is left out: it differs whenever a run
    /// resumes.
    /// </summary>
    public Dictionary<string, string> Describe() => Items
        .Where(item => !_counters.Contains(item.Key))
        .Select(item => (Name: Label(item.Key), Text: ValueText.Of(item.ToArray())))
        .Append((Name: "the script", Text: ValueText.Of(Script)))
        .ToDictionary(part => part.Name, part => part.Text);

    /// <summary>All that another runspace needs, and all that a checkpoint compares.</summary>
    public static ScriptContext Of(ScriptBlock script) => new(script, isWhole: true);

    /// <summary>
    /// The script, and then the user's own functions and script blocks that it names. Tables are not searched:
    /// they may be large, and a block inside one may never run.
    /// </summary>
    public static IReadOnlyList<CalledScript> CalledBy(ScriptBlock script) => new ScriptContext(script, isWhole: false)._called;

    /// <summary>A path as the user would write it.</summary>
    public static string Label(string path) => path
        .Replace("variable:__using_", "$using:", StringComparison.Ordinal)
        .Replace("variable:", "$", StringComparison.Ordinal);

    /// <summary>True for the variables that PowerShell sets as a script runs.</summary>
    public static bool IsAutomatic(string name) => Automatic.Contains(name);

    private void Visit(ScriptBlock block, string label)
    {
        if (!_visited.Add(block))
        {
            return;
        }

        var source = new ScriptSource(block);
        var scope = ScriptScope.Of(block);
        _called.Add(new(label, source.Ast, scope));
        foreach ((string name, string original) in source.Usings)
        {
            Add($"variable:{name}", scope.UsingValue(original));
        }

        foreach (VariableExpressionAst variable in source.Ast.Descendants<VariableExpressionAst>())
        {
            AddVariable(variable, scope);
        }

        IEnumerable<string?> commands =
            source.Ast.Descendants<CommandAst>().Select(command => command.GetCommandName());
        foreach (string name in commands.OfType<string>().Distinct())
        {
            AddCommand(scope.FindCommand(name), scope);
        }
    }

    private void AddVariable(VariableExpressionAst use, ScriptScope scope)
    {
        VariablePath path = use.VariablePath;
        string name = use.BareName();
        string item = path.IsGlobal ? $"variable:global:{name}" : $"variable:{name}";
        if ((path.IsScript || path.IsGlobal) && use.IsChanged())
        {
            _counters.Add(item);
        }

        if (string.Equals(path.DriveName, "function", StringComparison.OrdinalIgnoreCase))
        {
            AddCommand(scope.FindCommand(name), scope);
        }
        else if (path.IsVariable && !Automatic.Contains(name) && !use.IsSet() && !use.IsSetBefore()
            && scope.Variables.Get(path.UserPath) is { } variable && !IsBuiltIn(variable))
        {
            Add(item, variable.Value);
        }
    }

    // $PID, $HOME and their like, which every runspace has for itself.
    private static bool IsBuiltIn(PSVariable variable) =>
        variable.Options.HasFlag(ScopedItemOptions.AllScope) && variable.Description.Length > 0;

    private static bool IsInstalled(PSModuleInfo? module) =>
        module?.Path is string path
        && (Environment.GetEnvironmentVariable("PSModulePath") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Any(folder => path.StartsWith(folder, StringComparison.OrdinalIgnoreCase));

    private void AddCommand(CommandInfo? command, ScriptScope scope)
    {
        switch (command)
        {
            case FunctionInfo function:
                Add($"function:{function.Name}", function.ScriptBlock);
                break;
            case AliasInfo alias when (alias.Options & (ScopedItemOptions.ReadOnly | ScopedItemOptions.AllScope)) == 0:
                if (Add($"alias:{alias.Name}", alias.Definition))
                {
                    AddCommand(scope.FindCommand(alias.Definition), scope);
                }

                break;
            case CmdletInfo { Module: { } module }
                when !module.Name.StartsWith("Microsoft.PowerShell.", StringComparison.Ordinal):
                Modules.Add(module.Path);
                break;
        }
    }

    /// <summary>False when the item was known.</summary>
    private bool Add(string path, object? value)
    {
        if (_items.Exists(item => item.Path.Equals(path, StringComparison.OrdinalIgnoreCase) && Equals(item.Value, value)))
        {
            return false;
        }

        _items.Add((path, value));

        string label = $"The integrand's {Label(path).Replace("function:", "function ", StringComparison.Ordinal)}";
        if (_isWhole)
        {
            // Packing a value meets every script block inside it.
            new ValuePacker(inner => Visit(inner, label)).Pack(value);
        }
        else if (Argument.Unwrap(value) is ScriptBlock named && !IsInstalled(named.Module))
        {
            Visit(named, label);
        }

        return true;
    }
}
