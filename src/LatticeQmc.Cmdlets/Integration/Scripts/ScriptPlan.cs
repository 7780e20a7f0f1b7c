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
        {{ValuePacker.Unpacker}}
        if ($Plan.Folder) { Set-Location -LiteralPath $Plan.Folder }
        foreach ($path in $Plan.Modules) { Import-Module -Name $path -Global }
        foreach ($item in $Plan.Items.GetEnumerator()) {
            $drive, $name = $item.Key -split ':', 2
            $value = Expand-Node $item.Value
            switch ($drive) {
                variable { $module.SessionState.PSVariable.Set($name, $value) }
                function { & $module { Set-Item -LiteralPath "function:script:$($args[0])" -Value $args[1] } $name $value }
                alias { & $module { Set-Alias -Name $args[0] -Value $args[1] -Scope Script -Force } $name $value }
            }
        }
        Expand-Node $Plan.Script
        """;

    /// <summary>
    /// The plan for runspaces that start in <paramref name="localFolder"/>, or for other machines when that is null.
    /// </summary>
    public static Hashtable Of(ScriptContext context, ScriptParameters parameters, string? localFolder)
    {
        var packer = new ValuePacker();
        var items = new Hashtable(StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, object?> item in context.Items)
        {
            string label = ScriptContext.Label(item.Key);
            items[item.Key] = item.Count() == 1
                ? packer.Pack(item.Single())
                : throw new LatticeInputException(
                    Integrand.Parameter,
                    $"{label} means different things in the scopes that it uses, and another runspace gets one copy.",
                    $"Rename one of them, or leave out -ThrottleLimit and -Session.");
        }

        foreach ((string name, object? value) in ScriptRunner.Preferences)
        {
            items[$"variable:{name}"] = value;
        }

        // A runspace of this process has a ScriptRunner, which binds by name itself.
        ScriptBlock entry = context.Script;
        if (localFolder is null && parameters.AreByName)
        {
            items["variable:__integrand"] = packer.Pack(context.Script);
            items["variable:__places"] = packer.Pack(parameters.ToTable());
            entry = ScriptBlock.Create(ScriptParameters.Caller);
        }

        return new()
        {
            ["Script"] = packer.Pack(entry),
            ["Items"] = items,
            ["Modules"] = localFolder is null ? [] : context.Modules.ToArray(),
            ["Folder"] = localFolder,
        };
    }
}
