using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Reflection;
using System.Security.Cryptography;

namespace LatticeQmc.Cmdlets;

/// <summary>A value as text that is the same in every process and culture, and differs when its data do. Only its digest is stored.</summary>
internal static class ValueText
{
    private const int DeepestNesting = 12;

    public static string Of(object? value) => Of(value, new(ReferenceEqualityComparer.Instance));

    private static string Of(object? value, HashSet<object> holders)
    {
        object? plain = Argument.Unwrap(value);
        if (plain is null || holders.Count >= DeepestNesting || !holders.Add(plain))
        {
            return "";
        }

        string Pair(object name, object? item) => $"{Of(name, holders)}={Of(item, holders)}";
        string text = plain switch
        {
            string or bool or Enum or FileSystemInfo or PathInfo or Type => $"'{plain}'",
            ScriptBlock block => block.ToString().ReplaceLineEndings("\n").Trim(),
            DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
            IFormattable number and ValueType => number.ToString(null, CultureInfo.InvariantCulture),
            Delegate code => Pair(code.Method.Name, code.Target),
            Array array when array.GetType().GetElementType()!.IsPrimitive => OfNumbers(array),
            IDictionary table => Joined(table.Keys.Cast<object>().Select(key => Pair(key, table[key])).Order(StringComparer.Ordinal)),
            IList list => Joined(list.Cast<object?>().Select(item => Of(item, holders))),
            PSObject record => Joined(record.Properties.OfType<PSNoteProperty>().Select(field => Pair(field.Name, field.Value))),
            _ => plain.GetType().Name + Joined(DataFields(plain.GetType()).Select(field => Pair(field.Name, field.GetValue(plain)))),
        };
        holders.Remove(plain);
        return text;
    }

    private static string Joined(IEnumerable<string> parts) => $"({string.Join(',', parts)})";

    private static string OfNumbers(Array array)
    {
        var bytes = new byte[Buffer.ByteLength(array)];
        Buffer.BlockCopy(array, 0, bytes, 0, bytes.Length);
        return Convert.ToHexString(SHA256.HashData(bytes));
    }

    /// <summary>The fields of the user's own types. Those of .NET's streams, clocks and queues are state, and never the same twice.</summary>
    private static IEnumerable<FieldInfo> DataFields(Type? type) =>
        type is null || type.Namespace?.Split('.')[0] is "System" or "Microsoft"
            ? []
            : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
                .OrderBy(field => field.Name, StringComparer.Ordinal)
                .Concat(DataFields(type.BaseType));
}
