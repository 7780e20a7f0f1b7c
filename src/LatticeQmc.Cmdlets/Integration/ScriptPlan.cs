using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A script and its context as plain data, and the script that rebuilds them in another runspace. Left to itself,
/// remoting turns script blocks into strings, arrays into lists and matrices into rows, and runspaces would share scratch arrays.
/// </summary>
internal static class ScriptPlan
{
    /// <summary>Takes a plan, and returns its script, bound to a module of its own so that the runspace stays as it was.</summary>
    public const string Install = """
        param([hashtable] $Plan)
        $ErrorActionPreference = 'Stop'
        $module = [psmoduleinfo]::new($true)
        function Expand-Node($Node) {
            if ($Node -isnot [hashtable]) { return , $Node }
            switch ($Node.Kind) {
                Value { return , $Node.Value }
                Script {
                    $ast = [System.Management.Automation.Language.Parser]::ParseInput($Node.Text, $Node.File, [ref] $null, [ref] $null)
                    return $module.NewBoundScriptBlock($ast.GetScriptBlock())
                }
                Numbers {
                    $array = [array]::CreateInstance([type] $Node.Type, [int[]] $Node.Lengths)
                    [System.Buffer]::BlockCopy($Node.Bytes, 0, $array, 0, $Node.Bytes.Length)
                    return , $array
                }
                Array {
                    $array = [array]::CreateInstance(($Node.Type -as [type]) ?? [object], $Node.Items.Count)
                    $at = 0
                    foreach ($item in $Node.Items) { $array[$at++] = $item -is [hashtable] ? (Expand-Node $item) : $item }
                    return , $array
                }
            }
            $table = $Node.Kind -eq 'Table' ? @{} : [ordered] @{}
            for ($at = 0; $at -lt $Node.Names.Count; $at++) { $table.Add($Node.Names[$at], (Expand-Node $Node.Items[$at])) }
            return $Node.Kind -eq 'Record' ? [pscustomobject] $table : $table
        }
        if ($Plan.Folder) { Set-Location -LiteralPath $Plan.Folder }
        foreach ($path in $Plan.Modules) { Import-Module -Name $path -Global }
        . $module ([scriptblock]::Create($Plan.Namespaces))
        $module.SessionState.PSVariable.Set('ErrorActionPreference', 'Stop')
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

    // Deeper than any real settings, and reached quickly by a table that holds itself.
    private const int DeepestNesting = 12;

    /// <summary>The plan for runspaces that start in <paramref name="localFolder"/>, or for other machines when that is null.</summary>
    public static Hashtable Of(ScriptContext context, string? localFolder)
    {
        var items = new Hashtable();
        foreach (IGrouping<string, object?> item in context.Items)
        {
            items[item.Key] = item.Count() == 1
                ? Pack(item.Single(), _ => { })
                : throw new LatticeInputException("Integrand", $"{ScriptContext.Label(item.Key)} means different things in different scopes that it uses, and another runspace gets one copy.", $"Rename one of them, or leave out -ThrottleLimit and -Session.");
        }

        return new()
        {
            ["Script"] = Pack(context.Script, _ => { }),
            ["Items"] = items,
            ["Namespaces"] = string.Join('\n', context.Namespaces),
            ["Modules"] = localFolder is null ? [] : context.Modules.ToArray(),
            ["Folder"] = localFolder,
        };
    }

    /// <summary>Every hashtable in the result is a node for <see cref="Install"/> to expand; anything else stands for itself.</summary>
    public static object? Pack(object? value, Action<ScriptBlock> onScript) => Pack(value, onScript, []);

    private static object? Pack(object? value, Action<ScriptBlock> onScript, HashSet<object> holders)
    {
        object? plain = Argument.Unwrap(value);
        if (plain is null or string or ValueType)
        {
            return plain;
        }

        if (holders.Count >= DeepestNesting || !holders.Add(plain))
        {
            return Node("Value", ("Value", value));
        }

        object?[] PackAll(IEnumerable items) => [.. items.Cast<object?>().Select(item => Pack(item, onScript, holders))];
        Hashtable node = plain switch
        {
            ScriptBlock block => PackScript(block, onScript),
            Array array when array.GetType().GetElementType()!.IsPrimitive => PackNumbers(array),
            Array { Rank: 1 } array => Node("Array", ("Type", array.GetType().GetElementType()!.FullName), ("Items", PackAll(array))),
            IDictionary table and (Hashtable { IsSynchronized: false } or OrderedDictionary) =>
                Node(table is Hashtable ? "Table" : "Ordered", ("Names", table.Keys.Cast<object>().ToArray()), ("Items", PackAll(table.Values))),
            PSObject record when record.Members.All(member => member is PSNoteProperty or PSMethod) =>
                Node("Record", ("Names", record.Properties.Select(field => field.Name).ToArray()), ("Items", PackAll(record.Properties.Select(field => field.Value)))),
            _ => Node("Value", ("Value", value)),
        };
        holders.Remove(plain);
        return node;
    }

    private static Hashtable PackScript(ScriptBlock block, Action<ScriptBlock> onScript)
    {
        onScript(block);
        var source = new ScriptSource(block);
        return Node("Script", ("Text", source.Text), ("File", source.File));
    }

    private static Hashtable PackNumbers(Array array)
    {
        var bytes = new byte[Buffer.ByteLength(array)];
        Buffer.BlockCopy(array, 0, bytes, 0, bytes.Length);
        return Node("Numbers", ("Type", array.GetType().GetElementType()!.FullName), ("Lengths", Enumerable.Range(0, array.Rank).Select(array.GetLength).ToArray()), ("Bytes", bytes));
    }

    private static Hashtable Node(string kind, params (string Name, object? Value)[] fields) =>
        new(fields.ToDictionary(field => field.Name, field => field.Value)) { ["Kind"] = kind };
}
