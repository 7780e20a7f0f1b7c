using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>What a value holds, however deep inside.</summary>
internal static class ValueGraph
{
    private const int DeepestReleasedNesting = 16;
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>True for the types of .NET and of PowerShell, whose fields are not the user's data.</summary>
    public static bool IsOfThePlatform(this Type type) => type.Namespace?.Split('.')[0] is "System" or "Microsoft";

    /// <summary>True for numbers, text and their like, which hold nothing and never change.</summary>
    public static bool IsSimple(this Type type) => Type.GetTypeCode(type) != TypeCode.Object;

    /// <summary>The fields that the user's own types declare.</summary>
    public static IEnumerable<FieldInfo> DataFields(Type? type) => type is null || type.IsOfThePlatform()
        ? []
        : type.GetFields(Own).OrderBy(field => field.Name, StringComparer.Ordinal).Concat(DataFields(type.BaseType));

    /// <summary>A record's fields and scripts, or those that Add-Member has given to any other object.</summary>
    public static PSMemberInfo[] AddedMembers(object plain) => plain switch
    {
        PSObject record => [.. record.Members.Where(IsAdded)],
        string or ValueType or FileSystemInfo or Type => [],
        Array array when array.GetType().GetElementType()!.IsPrimitive => [],
        _ => [.. ExtendedMembers(plain).Where(member => member.IsInstance && IsAdded(member))],
    };

    /// <summary>The values that make up one of those members.</summary>
    public static object?[] PartsOf(PSMemberInfo member) => member switch
    {
        PSScriptMethod method => [method.Script],
        PSScriptProperty property => [property.GetterScript, property.SetterScript],
        PSAliasProperty alias => [alias.ReferencedMemberName],
        _ => [member.Value],
    };

    /// <summary>The value and every object inside it, each once. Simple values are left out.</summary>
    public static IEnumerable<object> Walk(object? value)
    {
        var met = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var due = new Queue<object?>([value]);
        while (due.TryDequeue(out object? next))
        {
            if (Argument.Unwrap(next) is { } plain && !plain.GetType().IsSimple() && met.Add(plain))
            {
                yield return plain;
                foreach (object? part in Inside(plain).Concat(AddedMembers(plain).SelectMany(PartsOf)))
                {
                    due.Enqueue(part);
                }
            }
        }
    }

    /// <summary>The script blocks whose variables are among a checkpoint's parts, which can never be more.</summary>
    public static IEnumerable<ScriptBlock> ReleasedScripts(object? value)
    {
        var met = new HashSet<object>(ReferenceEqualityComparer.Instance);
        return Within(value, 0);

        IEnumerable<ScriptBlock> Within(object? item, int depth)
        {
            object? plain = Argument.Unwrap(item);
            if (plain is null or string or ValueType || !met.Add(plain) || depth >= DeepestReleasedNesting)
            {
                return [];
            }

            IEnumerable parts = plain switch
            {
                Array { Rank: 1 } array when !array.GetType().GetElementType()!.IsPrimitive => array,
                IDictionary table and (Hashtable { IsSynchronized: false } or OrderedDictionary) => table.Values,
                PSObject record when record.Members.All(member => member is PSNoteProperty or PSMethod) =>
                    record.Properties.Select(field => field.Value),
                _ => Array.Empty<object>(),
            };
            return plain is ScriptBlock block
                ? [block]
                : parts.Cast<object?>().SelectMany(part => Within(part, depth + 1));
        }
    }

    /// <summary>The script block behind a delegate that PowerShell made from one, or else null.</summary>
    public static ScriptBlock? ScriptInside(Delegate cast) =>
        (cast.Target?.GetType().GetField("Constants")?.GetValue(cast.Target) as object[])
            ?.OfType<ScriptBlock>().FirstOrDefault();

    private static bool IsAdded(PSMemberInfo member) =>
        member is PSNoteProperty or PSScriptMethod or PSScriptProperty or PSAliasProperty;

    private static PSMemberInfoCollection<PSMemberInfo> ExtendedMembers(object plain) =>
        ((PSMemberSet)PSObject.AsPSObject(plain).Members[PSObject.ExtendedMemberSetName]).Members;

    private static IEnumerable<object?> Inside(object plain)
    {
        Type type = plain.GetType();
        Type[] itemTypes = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        return plain switch
        {
            FunctionInfo function => [function.ScriptBlock],
            Delegate code => [ScriptInside(code) ?? code.Target ?? code.Method.DeclaringType],
            PSReference reference => [reference.Value],
            DictionaryEntry entry => [entry.Key, entry.Value],
            _ when !type.IsOfThePlatform() && plain is not Array => Fields(DataFields(type)).Concat(Items()),
            _ when itemTypes.Length > 0 && itemTypes.All(IsSimple) => [],
            ICollection => Items(),
            _ => type.IsGenericType ? Fields(type.GetFields(Own)) : [],
        };

        IEnumerable<object?> Fields(IEnumerable<FieldInfo> fields) =>
            fields.Where(field => !field.FieldType.IsSimple()).Select(field => field.GetValue(plain));

        IEnumerable<object?> Items() => plain is IDictionary table
            ? table.Keys.Cast<object?>().Concat(table.Values.Cast<object?>())
            : (plain as ICollection)?.Cast<object?>() ?? [];
    }
}
