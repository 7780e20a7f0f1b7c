using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Values as plain data, and the script that rebuilds them in another runspace. Left to itself, remoting turns script
/// blocks into strings, arrays into lists and matrices into rows; and runspaces would share scratch arrays.
/// </summary>
/// <param name="onScript">Hears of every script block inside the values.</param>
internal sealed class ValuePacker(Action<ScriptBlock>? onScript = null)
{
    /// <summary>Defines Expand-Node, which binds script blocks to $module.</summary>
    public const string Unpacker = """
        $expanded = @{}
        function Expand-Node($Node) {
            if ($Node -isnot [hashtable]) { return , $Node }
            if ($Node.Kind -eq 'Value') { return , $Node.Value }
            if (-not $expanded.ContainsKey($Node.Id)) { $expanded[$Node.Id] = New-Copy $Node }
            , $expanded[$Node.Id]
        }
        function New-Copy([hashtable] $Node) {
            switch ($Node.Kind) {
                Script {
                    $parser = [System.Management.Automation.Language.Parser]
                    $ast = $parser::ParseInput($Node.Text, $Node.File, [ref] $null, [ref] $null)
                    $block = $ast.EndBlock.Statements[0].PipelineElements[0].Expression.ScriptBlock
                    return $module.NewBoundScriptBlock($block.GetScriptBlock())
                }
                Numbers {
                    $array = [array]::CreateInstance([type] $Node.Type, [int[]] $Node.Lengths)
                    [System.Buffer]::BlockCopy($Node.Bytes, 0, $array, 0, $Node.Bytes.Length)
                    return , $array
                }
                Array {
                    $array = [object[]]::new($Node.Items.Count)
                    $at = 0
                    foreach ($item in $Node.Items) { $array[$at++] = $item -is [hashtable] ? (Expand-Node $item) : $item }
                    return , (($array -as (($Node.Type -as [type]) ?? [object[]])) ?? $array)
                }
            }
            $table = $Node.Kind -eq 'Table' ? @{} : [ordered] @{}
            for ($at = 0; $at -lt $Node.Names.Count; $at++) { $table.Add($Node.Names[$at], (Expand-Node $Node.Items[$at])) }
            $Node.Kind -eq 'Record' ? [pscustomobject] $table : $table
        }
        """;

    // Each level takes two of the 50 that remoting allows.
    private const int DeepestNesting = 16;

    private readonly Dictionary<object, Hashtable> _packed = new(ReferenceEqualityComparer.Instance);

    /// <summary>The bytes of an array of numbers of any rank, or null for another array.</summary>
    public static byte[]? BytesOf(Array array)
    {
        if (!array.GetType().GetElementType()!.IsPrimitive)
        {
            return null;
        }

        var bytes = new byte[Buffer.ByteLength(array)];
        Buffer.BlockCopy(array, 0, bytes, 0, bytes.Length);
        return bytes;
    }

    /// <summary>Every hashtable in the result is a node to expand; anything else stands for itself.</summary>
    public object? Pack(object? value, int depth = 0)
    {
        object? plain = Argument.Unwrap(value);
        if (plain is null or string or ValueType)
        {
            return plain;
        }

        // A value that holds itself finds itself here as it is, uncopied.
        if (_packed.TryAdd(plain, Node("Value", ("Value", value)))
            && depth < DeepestNesting
            && Copy(plain, depth) is { } node)
        {
            _packed[plain] = node;
        }

        return _packed[plain];
    }

    private static Hashtable Node(string kind, params (string Name, object? Value)[] fields) =>
        new(fields.ToDictionary(field => field.Name, field => field.Value)) { ["Kind"] = kind, ["Id"] = Guid.NewGuid() };

    private Hashtable? Copy(object plain, int depth)
    {
        object?[] PackAll(IEnumerable items) => [.. items.Cast<object?>().Select(item => Pack(item, depth + 1))];
        switch (plain)
        {
            case ScriptBlock block:
                onScript?.Invoke(block);
                var source = new ScriptSource(block);
                return Node("Script", ("Text", source.Text), ("File", source.File));
            case Array array when BytesOf(array) is { } bytes:
                int[] lengths = [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)];
                string? type = array.GetType().GetElementType()!.FullName;
                return Node("Numbers", ("Type", type), ("Lengths", lengths), ("Bytes", bytes));
            case Array { Rank: 1 } array:
                return Node("Array", ("Type", array.GetType().FullName), ("Items", PackAll(array)));
            case IDictionary table and (Hashtable { IsSynchronized: false } or OrderedDictionary):
                object[] keys = [.. table.Keys.Cast<object>()];
                return Node(table is Hashtable ? "Table" : "Ordered", ("Names", keys), ("Items", PackAll(table.Values)));
            case PSObject record when record.Members.All(member => member is PSNoteProperty or PSMethod):
                string[] names = [.. record.Properties.Select(field => field.Name)];
                return Node("Record", ("Names", names), ("Items", PackAll(record.Properties.Select(field => field.Value))));
            default:
                return null;
        }
    }
}
