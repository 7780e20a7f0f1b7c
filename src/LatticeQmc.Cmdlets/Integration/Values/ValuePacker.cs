using System.Collections;
using System.Management.Automation;
using System.Text;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Values as a flat list of nodes, and the script that rebuilds them in another runspace. Left to itself, remoting
/// turns script blocks into strings, arrays into lists and matrices into rows; and runspaces would share scratch space.
/// </summary>
/// <param name="isRemote">True when the nodes go to another machine, which has no types but the platform's.</param>
internal sealed class ValuePacker(bool isRemote)
{
    /// <summary>
    /// Turns $nodes into $copies, with script blocks bound to $module. All are made before any is filled, so values
    /// may hold each other. The items of a node at the places in its Links are the numbers of other nodes.
    /// </summary>
    public const string Unpacker = """
        $copies = [object[]]::new($nodes.Count)
        for ($id = 0; $id -lt $nodes.Count; $id++) {
            $node = $nodes[$id]
            $type = $node.Type -as [type]
            switch ($node.Kind) {
                Value { $copies[$id] = $node.Value }
                Record { $copies[$id] = [psobject]::new() }
                Array {
                    $copies[$id] = [array]::CreateInstance($type, [int[]] $node.Lengths)
                    if ($node.Bytes) { [System.Buffer]::BlockCopy($node.Bytes, 0, $copies[$id], 0, $node.Bytes.Length) }
                }
                Collection {
                    $comparer = $node.Comparer -is [string] ? [System.StringComparer]::($node.Comparer) : $node.Comparer
                    if ($comparer) { $copies[$id] = $type::new($comparer) } else { $copies[$id] = $type::new() }
                }
                Script {
                    $parser = [System.Management.Automation.Language.Parser]
                    $ast = $parser::ParseInput($node.Text, $node.File, [ref] $null, [ref] $null)
                    $block = $ast.EndBlock.Statements[0].PipelineElements[0].Expression.ScriptBlock
                    $copies[$id] = $module.NewBoundScriptBlock($block.GetScriptBlock()) -as $type
                }
            }
        }
        for ($id = 0; $id -lt $nodes.Count; $id++) {
            $node, $copy, $at = $nodes[$id], $copies[$id], 0
            if ($node.Kind -eq 'Value') { continue }
            $items = [object[]]::new($node.Items.Count)
            $node.Items.CopyTo($items, 0)
            foreach ($link in $node.Links) { $items[$link] = $copies[$items[$link]] }
            foreach ($name in $node.Names) {
                $kind, $name = $name.Split(':', 2)
                $member = switch ($kind) {
                    NoteProperty { [psnoteproperty]::new($name, $items[$at++]) }
                    AliasProperty { [psaliasproperty]::new($name, $items[$at++]) }
                    ScriptMethod { [psscriptmethod]::new($name, $items[$at++]) }
                    ScriptProperty { [psscriptproperty]::new($name, $items[$at++], $items[$at++]) }
                }
                $copy.psobject.Members.Add($member)
            }
            foreach ($name in $node.TypeNames) { $copy.pstypenames.Insert(0, $name) }
            $first, $adder = $at, $node.Adder
            while ($at -lt $items.Length) {
                if ($node.IsTable) { $copy.Add($items[$at++], $items[$at++]) }
                elseif ($adder) { $null = $copy.$adder($items[$at++]) }
                elseif ($node.Lengths.Count -eq 1) { $copy[$at - $first] = $items[$at]; $at++ }
                else { $copy.SetValue($items[$at++], [int[]] $items[$at++].Split(',')) }
            }
        }
        """;

    private readonly Dictionary<object, int> _ids = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(object Plain, Hashtable Node)> _due = [];

    public List<Hashtable> Nodes { get; } = [];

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

    /// <summary>Gives the number of the value's node.</summary>
    /// <param name="value">Anything.</param>
    /// <param name="onUncopied">Hears of each object in it that goes as it is.</param>
    public int Pack(object? value, Action<object> onUncopied)
    {
        int id = IdOf(value);
        while (_due.TryDequeue(out (object Plain, Hashtable Node) next))
        {
            if (TryDescribe(next.Plain, next.Node) is { } items)
            {
                Fill(next.Node, ValueGraph.AddedMembers(next.Plain), items);
            }
            else
            {
                onUncopied(next.Plain);
            }
        }

        return id;
    }

    private static bool IsSimple(object? plain) => plain?.GetType().IsSimple() ?? true;

    /// <summary>The items of a matrix, each followed by its indices as text.</summary>
    private static IEnumerable<object?> Cells(Array matrix)
    {
        IEnumerable<int[]> places = [[]];
        foreach (int length in Enumerable.Range(0, matrix.Rank).Select(matrix.GetLength))
        {
            places = places.SelectMany(place => Enumerable.Range(0, length).Select(at => (int[])[.. place, at]));
        }

        return places.SelectMany(place => new[] { matrix.GetValue(place), string.Join(',', place) });
    }

    /// <summary>True for a type whose values are still of that type after their way to another machine.</summary>
    private static bool Travels(Type type) =>
        type.IsArray ? Travels(type.GetElementType()!)
        : type.Namespace is "System.Collections.Generic" ? type.IsClass && type.GenericTypeArguments.All(Travels)
        : (type.IsSimple() && !type.IsEnum) || type == typeof(ScriptBlock) || type == typeof(Hashtable);

    private int IdOf(object? value)
    {
        object? plain = Argument.Unwrap(value);
        if (plain is not null && _ids.TryGetValue(plain, out int id))
        {
            return id;
        }

        Nodes.Add(new() { ["Kind"] = "Value", ["Value"] = plain });
        if (!IsSimple(plain))
        {
            _ids[plain!] = Nodes.Count - 1;
            _due.Enqueue((plain!, Nodes[^1]));
        }

        return Nodes.Count - 1;
    }

    /// <summary>Says in the node how to make an empty copy, and gives its items. Null when there is no way.</summary>
    private IEnumerable<object?>? TryDescribe(object plain, Hashtable node)
    {
        void Set(string kind, Type? type, params (string Name, object? Value)[] fields)
        {
            (node["Kind"], node["Value"], node["Type"]) = (kind, null, isRemote ? type?.ToString() : type);
            Array.ForEach(fields, field => node[field.Name] = field.Value);
        }

        if ((plain is Delegate cast ? ValueGraph.ScriptInside(cast) : plain) is ScriptBlock block)
        {
            var source = new ScriptSource(block);
            Set("Script", plain.GetType(), ("Text", source.Text), ("File", source.File));
            return [];
        }

        switch (plain)
        {
            case Array array:
                int[] lengths = [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)];
                byte[]? bytes = BytesOf(array);
                Set("Array", ItemType(array.GetType().GetElementType()!), ("Lengths", lengths), ("Bytes", bytes));
                return bytes is not null ? [] : array.Rank == 1 ? array.Cast<object?>() : Cells(array);
            case StringBuilder text:
                Set("Collection", typeof(StringBuilder), ("Adder", "Append"));
                return [text.ToString()];
            case PSObject record when !record.Members.Any(member => member is PSProperty or PSCodeProperty):
                string[] names = [.. record.TypeNames.TakeWhile(name => name != typeof(PSCustomObject).FullName)];
                Set("Record", null, ("TypeNames", Enumerable.Reverse(names).ToArray()));
                return [];
            case IEnumerable items when KindOf(plain) is { } kind:
                object? comparer =
                    isRemote && kind.Comparer is { } given ? CollectionKind.NameOf(given) : kind.Comparer;
                Set("Collection", CollectionType(kind.Type), ("Adder", kind.Adder), ("Comparer", comparer));
                return Contents(items, kind, node);
            default:
                return null;
        }
    }

    private CollectionKind? KindOf(object plain)
    {
        CollectionKind? kind = CollectionKind.Of(plain);
        if (!isRemote)
        {
            return kind;
        }

        bool travels = kind is not null && (kind.Comparer is null || CollectionKind.NameOf(kind.Comparer) is not null);
        return travels ? kind : plain is IDictionary table && kind is null ? CollectionKind.StandInFor(table) : null;
    }

    private static IEnumerable<object?> Contents(IEnumerable items, CollectionKind kind, Hashtable node)
    {
        if (items is IDictionary table)
        {
            node["IsTable"] = true;
            return table.Keys.Cast<object?>().Zip(table.Values.Cast<object?>(), (key, value) => new[] { key, value })
                .SelectMany(pair => pair);
        }

        // A long list of numbers goes as one array.
        if (kind.Type.GenericTypeArguments is [{ IsPrimitive: true }] && kind.Type.GetMethod("AddRange") is not null)
        {
            node["Adder"] = "AddRange";
            return [kind.Type.GetMethod("ToArray")!.Invoke(items, null)];
        }

        return kind.Reverses ? items.Cast<object?>().Reverse() : items.Cast<object?>();
    }

    private Type ItemType(Type type) => !isRemote || Travels(type) ? type : typeof(object);

    private Type CollectionType(Type type) => type.IsGenericType
        ? type.GetGenericTypeDefinition().MakeGenericType([.. type.GenericTypeArguments.Select(ItemType)])
        : type;

    private void Fill(Hashtable node, PSMemberInfo[] members, IEnumerable<object?> contents)
    {
        object?[] items = [.. members.SelectMany(ValueGraph.PartsOf).Concat(contents).Select(Argument.Unwrap)];
        int[] links = [.. Enumerable.Range(0, items.Length).Where(at => !IsSimple(items[at]))];
        Array.ForEach(links, at => items[at] = IdOf(items[at]));
        (node["Items"], node["Links"]) = (items, links);
        node["Names"] = Array.ConvertAll(members, member => $"{member.MemberType}:{member.Name}");
    }
}
