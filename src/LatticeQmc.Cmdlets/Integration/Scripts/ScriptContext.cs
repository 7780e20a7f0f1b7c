using System.Collections;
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
    private readonly Reach _reach;
    private HashSet<string>? _words;

    private ScriptContext(ScriptBlock script, Reach reach)
    {
        (Script, _reach) = (script, reach);
        Visit(script, "The integrand");
    }

    private enum Reach
    {
        /// <summary>The script blocks that have names of their own.</summary>
        Named,

        /// <summary>What makes up <see cref="Fingerprint.Parts"/>, to which nothing can be added.</summary>
        Released,

        Whole,
    }

    public ScriptBlock Script { get; }

    /// <summary>
    /// By a path such as "variable:a" or "function:f". Closures and modules can give one path several values.
    /// </summary>
    public ILookup<string, object?> Items =>
        _items.ToLookup(item => item.Path, item => item.Value, StringComparer.OrdinalIgnoreCase);

    /// <summary>The paths of the modules whose cmdlets are called.</summary>
    public HashSet<string> Modules { get; } = [];

    /// <summary>The types that the scripts name, as in [Model]::Price.</summary>
    public IEnumerable<Type> NamedTypes => _called
        .SelectMany(script => script.Ast.Descendants<TypeExpressionAst>())
        .Select(name => name.TypeName.GetReflectionType())
        .OfType<Type>()
        .Distinct();

    /// <summary>The caller's variables that change what a script does without being named in it.</summary>
    public IEnumerable<KeyValuePair<string, object?>> Settings =>
        _called[0].Scope.Variables.Get("OFS") is { } separator ? [new(separator.Name, separator.Value)] : [];

    /// <summary>
    /// A variable that the script itself sets, such as a count of calls, is left out: it differs whenever a run
    /// resumes.
    /// </summary>
    private IEnumerable<(string Name, object? Value)> Compared => Items
        .Where(item => !_counters.Contains(item.Key))
        .Select(item => (Label(item.Key), (object?)item.ToArray()))
        .Append(("the script", Script));

    /// <summary>All that another runspace needs, and all that a checkpoint compares.</summary>
    public static ScriptContext Of(ScriptBlock script) => new(script, Reach.Whole);

    /// <summary>
    /// The script, and then the user's own functions and script blocks that it names. Tables are not searched:
    /// they may be large, and a block inside one may never run.
    /// </summary>
    public static IReadOnlyList<CalledScript> CalledBy(ScriptBlock script) =>
        new ScriptContext(script, Reach.Named)._called;

    /// <summary>A path as the user would write it.</summary>
    public static string Label(string path) => path
        .Replace("variable:__using_", "$using:", StringComparison.Ordinal)
        .Replace("variable:", "$", StringComparison.Ordinal);

    /// <summary>True for the variables that PowerShell sets as a script runs.</summary>
    public static bool IsAutomatic(string name) => Automatic.Contains(name);

    public Fingerprint Describe()
    {
        Dictionary<string, string> parts = new ScriptContext(Script, Reach.Released).Compared
            .ToDictionary(part => part.Name, part => ValueText.Of(part.Value));
        IEnumerable<(string, object?)> types = _items
            .SelectMany(item => ValueGraph.Walk(item.Value))
            .Select(part => part.GetType())
            .Union(NamedTypes)
            .Where(type => MethodFingerprint.CodeInMemory(type).Any())
            .Select(type => ($"[{type.Name}]", (object?)type));
        return FingerprintBuilder.Of(parts, Compared.Concat(types), MayReadLayout());
    }

    /// <summary>True when a script has the word in it, as the name of a member or in any other way.</summary>
    public bool Names(string word)
    {
        _words ??= new(
            Nodes<StringConstantExpressionAst>().Select(constant => constant.Value),
            StringComparer.OrdinalIgnoreCase);
        return _words.Contains(word);
    }

    /// <summary>True also when a script computes the name of a method that it calls.</summary>
    public bool Mentions(string method) =>
        Names(method) || Nodes<InvokeMemberExpressionAst>().Any(call => call.Member is not StringConstantExpressionAst);

    private IEnumerable<T> Nodes<T>() => _called.SelectMany(script => script.Ast.Descendants<T>());

    /// <summary>True when the order of a table's keys, or the shape of a matrix, may count.</summary>
    private bool MayReadLayout()
    {
        string[] members = ["Keys", "Values", "GetEnumerator", "get_Keys", "get_Values", "GetLength", "GetUpperBound"];
        bool IndexesTable(CalledScript script) => script.Ast.Descendants<IndexExpressionAst>()
            .Where(item => item.Index is not StringConstantExpressionAst)
            .SelectMany(item => item.Target.Descendants<VariableExpressionAst>())
            .Any(use => script.ValueOf(use) is IDictionary or PSObject);
        return members.Any(Names) || _called.Any(IndexesTable);
    }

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
        else if (path.IsVariable && !Automatic.Contains(name) && !IsOwn(use)
            && scope.Variables.Get(path.UserPath) is { } variable && !IsBuiltIn(variable))
        {
            Add(item, variable.Value);
        }
    }

    private bool IsOwn(VariableExpressionAst use) =>
        use.IsSet() || (use.IsSetBefore() && (_reach == Reach.Released || !use.IsOuterInDefault()));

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
        bool IsAt(string other) => other.Equals(path, StringComparison.OrdinalIgnoreCase);
        if (_items.Exists(item => IsAt(item.Path) && Equals(item.Value, value)))
        {
            return false;
        }

        _items.Add((path, value));

        string label = $"The integrand's {Label(path).Replace("function:", "function ", StringComparison.Ordinal)}";
        IEnumerable<ScriptBlock> blocks = _reach switch
        {
            Reach.Whole => ValueGraph.Walk(value).OfType<ScriptBlock>(),
            Reach.Released => ValueGraph.ReleasedScripts(value),
            _ => Argument.Unwrap(value) is ScriptBlock named && !IsInstalled(named.Module) ? [named] : [],
        };
        foreach (ScriptBlock block in blocks)
        {
            Visit(block, label);
        }

        return true;
    }
}
