using System.Management.Automation;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The variables and commands that a script block sees: those of the script, module or closure that it was written in.
/// </summary>
internal sealed class ScriptScope
{
    // ScriptBlock.Module cannot tell a block of the top level from one that belongs nowhere, and they see different
    // variables.
    private static readonly PropertyInfo? Home =
        typeof(ScriptBlock).GetProperty("SessionState", BindingFlags.Instance | BindingFlags.NonPublic);

    private readonly PSModuleInfo _binder;

    private ScriptScope(SessionState state) => _binder = new(linkToGlobal: false) { SessionState = state };

    public PSVariableIntrinsics Variables => _binder.SessionState.PSVariable;

    /// <summary>A block made from text belongs nowhere, and sees what the running command sees.</summary>
    public static ScriptScope Of(ScriptBlock block) => new(
        Home?.GetValue(block) as SessionState
        ?? block.Module?.SessionState
        ?? (SessionState)ScriptBlock.Create("$ExecutionContext.SessionState").Invoke()[0].BaseObject);

    /// <summary>True when a function of this scope sees the local variables of one that calls it from there.</summary>
    public bool IsSameAs(ScriptScope other) => _binder.SessionState.Module == other._binder.SessionState.Module;

    public ScriptBlock Bind(ScriptBlock block) => _binder.NewBoundScriptBlock(block);

    public ScriptBlock Bind(string text) => Bind(ScriptBlock.Create(text));

    public CommandInfo? FindCommand(string name) =>
        Bind("$ExecutionContext.InvokeCommand.GetCommand($args[0], 'All')")
            .Invoke(name)
            .FirstOrDefault()?.BaseObject as CommandInfo;

    /// <summary>The value of $using:name, which must exist, as it must for ForEach-Object -Parallel.</summary>
    public object? UsingValue(string name) =>
        Variables.Get(name) is not null || name.Contains(':', StringComparison.Ordinal)
            ? Variables.GetValue(name)
            : throw new LatticeInputException(
                Integrand.Parameter,
                $"$using:{name} names a variable that is not set.",
                $"Set ${name} first.");
}
