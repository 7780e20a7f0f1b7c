using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A script and its context as one piece of plain data, and the script that sets them up in another runspace.
/// </summary>
internal static class ScriptPlan
{
    /// <summary>
    /// Takes a plan, and returns its script, bound to a module of its own so that the runspace stays as it was.
    /// </summary>
    public const string Install = $$"""
        param([hashtable] $Plan)
        Set-StrictMode -Off
        $ErrorActionPreference = 'Stop'
        $module = [psmoduleinfo]::new($true)
        $nodes = $Plan.Nodes
        {{ValuePacker.Unpacker}}
        if ($Plan.Folder) { Set-Location -LiteralPath $Plan.Folder }
        foreach ($path in $Plan.Modules) { Import-Module -Name $path -Global }
        $setFunction = { Set-Item -LiteralPath "function:script:$($args[0])" -Value $args[1] }
        foreach ($item in $Plan.Items.GetEnumerator()) {
            $drive, $name = $item.Key -split ':', 2
            $value = $copies[$item.Value]
            switch ($drive) {
                variable { $module.SessionState.PSVariable.Set($name, $value) }
                function { & $module $setFunction $name $value }
                alias { & $module { Set-Alias -Name $args[0] -Value $args[1] -Scope Script -Force } $name $value }
            }
        }
        $copies[$Plan.Script]
        """;

    /// <summary>
    /// The plan for runspaces that start in <paramref name="localFolder"/>, or for other machines when that is null.
    /// </summary>
    public static Hashtable Of(ScriptContext context, ScriptParameters parameters, string? localFolder)
    {
        bool isRemote = localFolder is null;
        var packer = new ValuePacker(isRemote);
        var uncopied = new UncopiedValues(context, isRemote);
        int Pack(string label, object? value) => packer.Pack(value, part => uncopied.Check(label, part));

        var items = new Hashtable(StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, object?> item in context.Items)
        {
            string label = ScriptContext.Label(item.Key);
            items[item.Key] = item.Count() == 1
                ? Pack(label, item.Single())
                : throw new LatticeInputException(
                    Integrand.Parameter,
                    $"{label} means different things in the scopes that it uses, and another runspace gets one copy.",
                    $"Rename one of them, or leave out -ThrottleLimit and -Session.");
        }

        foreach (Type type in context.NamedTypes)
        {
            uncopied.CheckClass("it", type);
        }

        // A runspace of this process has a ScriptRunner, which binds by name itself.
        string? caller = isRemote ? parameters.Caller : null;
        Dictionary<string, object?> ofCaller = caller is null ? [] : parameters.CallerVariables(context.Script);
        foreach ((string name, object? value) in ScriptRunner.Preferences.Concat(context.Settings).Concat(ofCaller))
        {
            items[$"variable:{name}"] = Pack($"${name}", value);
        }

        int script = Pack("it", caller is null ? context.Script : ScriptBlock.Create(caller));
        return new()
        {
            ["Script"] = script,
            ["Items"] = items,
            ["Nodes"] = packer.Nodes.ToArray(),
            ["Modules"] = isRemote ? [] : context.Modules.ToArray(),
            ["Folder"] = localFolder,
        };
    }
}
