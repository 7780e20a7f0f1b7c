using System.Globalization;

namespace LatticeQmc;

/// <summary>
/// Writes our own format, which docs/files.md defines. It holds a rule's definition exactly and none of its figures.
/// The checksum is taken over this very text, so the layout of a version must never change.
/// </summary>
internal static partial class RuleJson
{
    private const string FormatName = "LatticeQmc.Rule";
    private const int LatestVersion = 2;

    public static string Write(RuleDefinition rule)
    {
        (string, string)[] members = [.. Members(rule)];
        return Object([.. members, ("Checksum", $"\"{Checksum(members)}\"")]) + "\n";
    }

    /// <summary>One rule stands alone, and several make a list.</summary>
    public static string Write(IReadOnlyList<RuleDefinition> rules) =>
        rules.Count == 1 ? Write(rules[0]) : Block('[', rules.Select(rule => Write(rule).TrimEnd()), ']') + "\n";

    private static IEnumerable<(string Name, string Json)> Members(RuleDefinition rule)
    {
        // With neither sequence stored, weights that are all 1 would read as no weights.
        Promise promise = rule.Weights is PodWeights { Product: null, Order: null }
            ? rule.Promise with { Weights = new PodWeights(Sequence.Constant("Weight", Wide.One), null) }
            : rule.Promise;

        // What version 1 can hold is written as version 1, so that every release reads it.
        bool isFirstVersion = promise.IsPlain && rule.Name is null;
        (string Name, string? Json)[] members =
        [
            ("Format", $"\"{FormatName}\""),
            ("Version", Number(isFirstVersion ? 1 : LatestVersion)),
            ("Name", rule.Name is null ? null : JsonFields.Format(rule.Name)),
            ("PointCount", Number(rule.PointCount)),
            ("MinimumPointCount", Number(rule.MinimumPointCount)),
            ("Dimension", Number(rule.Dimension)),
            ("Method", $"\"{rule.Method}\""),
            ("Space", isFirstVersion ? null : $"\"{promise.Space.Kind}\""),
            ("Smoothness", isFirstVersion ? null : Number(promise.Space.Smoothness)),
            ("Transform", isFirstVersion ? null : $"\"{promise.Transform}\""),
            ("Lambda", Number(rule.Lambda)),
            ("Iterations", Number(rule.Iterations)),
            ("GeneratingVector", $"[{string.Join(", ", rule.Vector.Select(component => Number(component)))}]"),
            .. PromiseSequence.All.Select(part =>
                (part.Name, Terms(part.Of(promise), part.Count(promise, rule.Dimension)))),
            ("ProjectionWeight", Sets(rule.Weights as ProjectionWeights)),
        ];
        return members.Where(member => member.Json is not null)!;
    }

    private static string? Terms(Sequence? sequence, int count) =>
        sequence is null ? null : Object(SequenceJson.Members(sequence, count));

    private static string? Sets(ProjectionWeights? weights) =>
        weights is null ? null : Object(weights.Projections.Select(set => (set.Name, JsonFields.Format(set.Weight))));

    private static string Checksum(IEnumerable<(string, string)> members) => Digest.Of(Object(members));

    private static string? Number(IFormattable? value) => value?.ToString(null, CultureInfo.InvariantCulture);

    // Utf8JsonWriter would give each number a line of its own, and end lines as the platform does.
    private static string Object(IEnumerable<(string Name, string Json)> members) =>
        Block('{', members.Select(member => $"\"{member.Name}\": {member.Json}"), '}');

    private static string Block(char open, IEnumerable<string> items, char close) =>
        $"{open}\n  {string.Join(",\n", items).Replace("\n", "\n  ", StringComparison.Ordinal)}\n{close}";
}
