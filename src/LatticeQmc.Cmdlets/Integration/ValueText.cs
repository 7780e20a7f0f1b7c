using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A value as text that is the same in every process and culture, and differs when its data do.
/// Checkpoints store its digest, so the text of a value must stay as it is.
/// </summary>
internal sealed class ValueText
{
    // Keeps a long chain of objects from overflowing the stack.
    private const int DeepestNesting = 200;

    private readonly Dictionary<object, int> _met = new(ReferenceEqualityComparer.Instance);

    public static string Of(object? value) => new ValueText().Write(value, 0);

    private static string Joined(IEnumerable<string> parts) => $"({string.Join(',', parts)})";

    /// <summary>
    /// The fields of the user's own types. Those of .NET's streams, clocks and queues are state, and never the same
    /// twice.
    /// </summary>
    private static IEnumerable<FieldInfo> DataFields(Type? type) =>
        type is null || type.Namespace?.Split('.')[0] is "System" or "Microsoft"
            ? []
            : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
                .OrderBy(field => field.Name, StringComparer.Ordinal)
                .Concat(DataFields(type.BaseType));

    private string Write(object? value, int depth)
    {
        object? plain = Argument.Unwrap(value);
        if (plain is null || depth > DeepestNesting)
        {
            return "";
        }

        if (plain is not (string or ValueType) && !_met.TryAdd(plain, _met.Count))
        {
            return FormattableString.Invariant($"#{_met[plain]}");
        }

        string Inner(object? item) => Write(item, depth + 1);
        string Pair(object name, object? item) => $"{Inner(name)}={Inner(item)}";
        return plain switch
        {
            string or bool or Enum or FileSystemInfo or PathInfo or Type or Uri => $"'{plain}'",
            ScriptBlock block => block.ToString().ReplaceLineEndings("\n").Trim(),
            DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
            IFormattable number and ValueType => number.ToString(null, CultureInfo.InvariantCulture),
            SwitchParameter flag => Inner(flag.IsPresent),
            Delegate code => Pair(code.Method.Name, code.Target),
            Array array when ValuePacker.BytesOf(array) is { } bytes => Convert.ToHexString(SHA256.HashData(bytes)),
            IDictionary table =>
                Joined(table.Keys.Cast<object>().OrderBy(Of, StringComparer.Ordinal).Select(key => Pair(key, table[key]))),
            IEnumerable items when items is IList
                || items.GetType().Namespace is "System.Collections.Generic" or "System.Collections.Immutable" =>
                Joined(items.Cast<object?>().Select(Inner)),
            ITuple tuple => Joined(Enumerable.Range(0, tuple.Length).Select(at => Inner(tuple[at]))),
            PSObject record =>
                Joined(record.Properties.OfType<PSNoteProperty>().Select(field => Pair(field.Name, field.Value))),
            _ => plain.GetType().Name
                + Joined(DataFields(plain.GetType()).Select(field => Pair(field.Name, field.GetValue(plain)))),
        };
    }
}
