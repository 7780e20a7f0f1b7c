using System.Text.Encodings.Web;
using System.Text.Json;

namespace LatticeQmc;

/// <summary>
/// The members of a JSON object, read strictly: one that is doubled, misspelt or of the wrong kind is named and
/// refused.
/// </summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> _unread = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _prefix;

    public JsonFields(Source source, JsonElement element, string? name = null)
    {
        (Source, _prefix) = (source, name is null ? "" : name + ".");
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw Wrong(name ?? "a rule", element, "an object in braces");
        }

        foreach (JsonProperty member in element.EnumerateObject())
        {
            string key = Decoded(() => member.Name);
            if (!_unread.TryAdd(key, member.Value))
            {
                throw source.Fault($"has {NumberText.Quote(_prefix + key)} twice.", $"Keep one of them.");
            }
        }
    }

    public Source Source { get; }

    public IReadOnlyList<string> UnreadNames => [.. _unread.Keys];

    public static string Format(Wide value) => value.FitsDouble
        ? value.ToString()
        : $"\"{NumberText.FormatExact(value)}\"";

    public static string Format(string text) =>
        $"\"{JsonEncodedText.Encode(WellFormed(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public JsonFields? Object(string name) => Take(name) is JsonElement value
        ? new(Source, value, _prefix + name)
        : null;

    public string? Text(string name) => Take(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } value => Decoded(value.GetString),
        { } value => throw Wrong(_prefix + name, value, "text in quotes"),
    };

    public T? Choice<T>(string name)
        where T : struct, Enum
    {
        if (Text(name) is not string text)
        {
            return null;
        }

        string[] names = Enum.GetNames<T>();
        return names.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw Source.Fault(
                $"has {NumberText.Quote(text)} as {name}.",
                $"It must be one of {string.Join(", ", names)}.");
    }

    public long? WholeNumber(string name) => Take(name) is JsonElement value
        ? ToWholeNumber(_prefix + name, value)
        : null;

    public Wide? Number(string name) => Take(name) is JsonElement value ? ToNumber(_prefix + name, value) : (Wide?)null;

    public long[]? WholeNumbers(string name) => List(name, ToWholeNumber, Limits.Dimension);

    public Wide[]? Numbers(string name, int most) => List(name, ToNumber, most);

    public LatticeInputException Missing(string name) =>
        Source.Fault($"has no {_prefix}{name}.", $"Add it, or export the rule again.");

    /// <summary>A misspelt bound that was passed over would change the guarantee without a word.</summary>
    public void RefuseUnread()
    {
        if (_unread.Count > 0)
        {
            throw Source.Fault(
                $"has the unknown member {NumberText.Quote(_prefix + _unread.Keys.First())}.",
                $"Check its spelling, or remove it. Error figures are never stored: they are computed.");
        }
    }

    // Half a surrogate pair has no form in a file.
    private static string WellFormed(string text) => string.Concat(text.EnumerateRunes());

    private JsonElement? Take(string name) =>
        _unread.Remove(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private T[]? List<T>(string name, Func<string, JsonElement, T> convert, int most)
    {
        if (Take(name) is not JsonElement list)
        {
            return null;
        }

        if (list.ValueKind != JsonValueKind.Array)
        {
            throw Wrong(_prefix + name, list, "a list in square brackets");
        }

        return list.GetArrayLength() <= most
            ? [.. list.EnumerateArray().Select((item, at) => convert($"entry {at + 1} of {_prefix}{name}", item))]
            : throw Source.PastLimit(
                $"has {list.GetArrayLength()} entries in {_prefix}{name}, and the limit is {most}.",
                $"Keep the variables that matter most.");
    }

    private long ToWholeNumber(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && WholeNumberText.TryParse(value.GetRawText(), out long number)
            ? number
            : throw Wrong(name, value, "a whole number that is not negative");

    private Wide ToNumber(string name, JsonElement value) =>
        NumberText.TryParseExact(
            value.ValueKind == JsonValueKind.String ? Decoded(value.GetString) : value.GetRawText(),
            out Wide number)
            && number >= Wide.Zero
            ? number
            : throw Wrong(name, value, "a finite number that is not negative");

    private LatticeInputException Wrong(string name, JsonElement value, string kind) =>
        Source.Fault($"has {NumberText.Quote(value.GetRawText())} as {name}.", $"It must be {kind}.");

    // The parser leaves escapes unchecked until the text is asked for.
    private string Decoded(Func<string?> read)
    {
        try
        {
            return read()!;
        }
        catch (InvalidOperationException fault)
        {
            throw Source.Fault($"has a \\u escape that is no character.", $"Remove it.", fault);
        }
    }
}
