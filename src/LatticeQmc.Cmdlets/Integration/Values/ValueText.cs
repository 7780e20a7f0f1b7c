using System.Collections;
using System.Globalization;
using System.Management.Automation;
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

    // Null for the text of a checkpoint's parts, which shows no details.
    private readonly Action<Type>? _onUnseen;
    private readonly bool _countsLayout;

    private ValueText(Action<Type>? onUnseen, bool countsLayout) =>
        (_onUnseen, _countsLayout) = (onUnseen, countsLayout);

    private bool Rounds { get; init; }

    /// <summary>The text of one of <see cref="Fingerprint.Parts"/>. It shows little of the platform's types.</summary>
    public static string Of(object? value) => new ValueText(null, false).Write(value, 0);

    /// <summary>The same text for plain data, and a fuller one for anything else.</summary>
    /// <param name="value">Anything.</param>
    /// <param name="countsLayout">Counts the order of an ordered table and the shape of a matrix.</param>
    /// <param name="onUnseen">Hears of each type whose content cannot be told.</param>
    public static string InDetail(object? value, bool countsLayout, Action<Type> onUnseen) =>
        new ValueText(onUnseen, countsLayout).Write(value, 0);

    /// <summary>As <see cref="InDetail"/>, but without the <see cref="LastBits"/> of any double.</summary>
    public static string Rounded(object? value, bool countsLayout) =>
        new ValueText(_ => { }, countsLayout) { Rounds = true }.Write(value, 0);

    private static string Joined(IEnumerable<string> parts) => $"({string.Join(',', parts)})";

    private string Write(object? value, int depth)
    {
        object? plain = Argument.Unwrap(value);
        if (plain is null)
        {
            return "";
        }

        if (depth > DeepestNesting)
        {
            _onUnseen?.Invoke(plain.GetType());
            return "";
        }

        if (plain is not (string or ValueType) && !_met.TryAdd(plain, _met.Count))
        {
            return FormattableString.Invariant($"#{_met[plain]}");
        }

        string Inner(object? item) => Write(item, depth + 1);
        string Pair(object name, object? item) => $"{Inner(name)}={Inner(item)}";
        IEnumerable<object> SortedKeys(IDictionary table) =>
            table.Keys.Cast<object>().OrderBy(Of, StringComparer.Ordinal);
        string text = plain switch
        {
            string or bool or Enum or FileSystemInfo or PathInfo or Type or Uri => $"'{plain}'",
            ScriptBlock block => block.ToString().ReplaceLineEndings("\n").Trim(),
            DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
            double real when Rounds => LastBits.Drop(real).ToString(CultureInfo.InvariantCulture),
            double[] or double[,] or double[,,] when Rounds => LastBits.HashWithout(((Array)plain).Cast<double>()),
            IFormattable number and ValueType => number.ToString(null, CultureInfo.InvariantCulture),
            SwitchParameter flag => Inner(flag.IsPresent),
            Delegate code => Pair(code.Method.Name, code.Target),
            Array array when ValuePacker.BytesOf(array) is { } bytes => Convert.ToHexString(SHA256.HashData(bytes)),
            IDictionary table => Joined(SortedKeys(table).Select(key => Pair(key, table[key]))),
            IEnumerable items when items is IList
                || items.GetType().Namespace is "System.Collections.Generic" or "System.Collections.Immutable" =>
                Joined(items.Cast<object?>().Select(Inner)),
            ITuple tuple => Joined(Enumerable.Range(0, tuple.Length).Select(at => Inner(tuple[at]))),
            PSObject record =>
                Joined(record.Properties.OfType<PSNoteProperty>().Select(field => Pair(field.Name, field.Value))),
            _ => plain.GetType().Name
                + Joined(ValueGraph.DataFields(plain.GetType())
                    .Select(field => Pair(field.Name, field.GetValue(plain))))
                + string.Concat(Content(plain).Select(Inner)),
        };
        return _onUnseen is null ? text : text + string.Concat(Details(plain).Select(Inner));
    }

    /// <summary>What the fields of an object do not show.</summary>
    private IEnumerable<object> Content(object plain)
    {
        if (_onUnseen is null)
        {
            return [];
        }

        if (!plain.GetType().IsOfThePlatform())
        {
            return plain is ICollection items ? [items.Cast<object?>().ToArray()] : [];
        }

        object? content = ValueContent.Of(plain);
        if (content is null)
        {
            _onUnseen(plain.GetType());
        }

        return content is null or "" ? [] : [content];
    }

    /// <summary>What the text of a part leaves out, even of the types that it knows.</summary>
    private IEnumerable<object?> Details(object plain)
    {
        IEnumerable<object?> own = plain switch
        {
            DateTimeOffset time => [time.Ticks],
            TimeOnly time => [time.Ticks],
            Delegate code => ValueGraph.ScriptInside(code) is { } block ? [block] : [],
            Array { Rank: > 1 } matrix when _countsLayout => [matrix.GetLength(0), matrix.GetLength(1)],
            IDictionary { Count: > 1 } table when _countsLayout && CollectionKind.IsOrdered(table) =>
                table.Keys.Cast<object?>(),
            PSObject record =>
                record.Properties.OfType<PSProperty>().Select(field => (object?)(field.Name, field.Value)),
            Type type => MethodFingerprint.CodeInMemory(type),
            _ => [],
        };
        return own.Concat(ValueGraph.AddedMembers(plain)
            .Where(member => plain is not PSObject || member is not PSNoteProperty)
            .SelectMany(member => ValueGraph.PartsOf(member).Prepend(member.Name)));
    }
}
