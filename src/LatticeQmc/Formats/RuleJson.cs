using System.Globalization;

namespace LatticeQmc;

/// <summary>
/// Writes our own format, which docs/files.md defines. It holds a rule's definition exactly and none of its figures.
/// The checksum is taken over this very text, so the layout of version 1 must never change.
/// </summary>
internal static partial class RuleJson
{
    private const string FormatName = "LatticeQmc.Rule";
    private const int Version = 1;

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
        var pod = rule.Weights as PodWeights;

        // With neither sequence stored, weights that are all 1 would read as no weights.
        Sequence? product = pod is { Product: null, Order: null } ? Sequence.Constant("Weight", Wide.One) : pod?.Product;
        (string Name, string? Json)[] members =
        [
            ("Format", $"\"{FormatName}\""),
            ("Version", Number(Version)),
            ("PointCount", Number(rule.PointCount)),
            ("MinimumPointCount", Number(rule.MinimumPointCount)),
            ("Dimension", Number(rule.Dimension)),
            ("Method", $"\"{rule.Method}\""),
            ("Lambda", Number(rule.Lambda)),
            ("Iterations", Number(rule.Iterations)),
            ("GeneratingVector", $"[{string.Join(", ", rule.Vector.Select(component => Number(component)))}]"),
            ("DerivativeBound", Terms(rule.Bounds?.Coordinate)),
            ("OrderBound", Terms(rule.Bounds?.Order)),
            ("Weight", Terms(product)),
            ("OrderWeight", Terms(pod?.Order)),
            ("ProjectionWeight", rule.Weights is ProjectionWeights sets ? Object(sets.Projections.Select(set => (set.Name, JsonFields.Format(set.Weight)))) : null),
        ];
        return members.Where(member => member.Json is not null)!;

        string? Terms(Sequence? sequence) => sequence is null ? null : Object(SequenceJson.Members(sequence, rule.Dimension));
    }

    private static string Checksum(IEnumerable<(string, string)> members) => Digest.Of(Object(members));

    private static string? Number(IFormattable? value) => value?.ToString(null, CultureInfo.InvariantCulture);

    // Utf8JsonWriter would give each number a line of its own, and end lines as the platform does.
    private static string Object(IEnumerable<(string Name, string Json)> members) =>
        Block('{', members.Select(member => $"\"{member.Name}\": {member.Json}"), '}');

    private static string Block(char open, IEnumerable<string> items, char close) =>
        $"{open}\n  {string.Join(",\n", items).Replace("\n", "\n  ", StringComparison.Ordinal)}\n{close}";
}
