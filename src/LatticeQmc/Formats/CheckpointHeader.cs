using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>The first line of a checkpoint: everything that decides the value at a position. The number of shifts and the tolerances do not.</summary>
/// <param name="Rule">A digest of the point count, the smallest level and the vector.</param>
/// <param name="Seed">The seed of the shifts.</param>
/// <param name="Transform">The name of the transform.</param>
/// <param name="Integrand">A digest of each named part of the integrand, so that a refusal can say which has changed.</param>
internal sealed record CheckpointHeader(string Rule, long Seed, string Transform, IReadOnlyDictionary<string, string> Integrand)
{
    public const int Version = 1;

    private const string FormatName = "LatticeQmc checkpoint";

    /// <summary>How every version begins.</summary>
    public static string Opening => $"{{\"format\":\"{FormatName}\",";

    public static CheckpointHeader Of(RuleDefinition rule, long seed, PointTransform transform, IReadOnlyDictionary<string, string> integrand)
    {
        IEnumerable<long> numbers = rule.Vector.Prepend(rule.MinimumPointCount ?? rule.PointCount).Prepend(rule.PointCount);
        string text = string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));
        return new(Digest.Of(text), seed, transform.ToString(), integrand.ToDictionary(part => part.Key, part => Digest.Of(part.Value)));
    }

    public static CheckpointHeader Parse(Source source, string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            JsonElement root = document.RootElement;
            int version = root.GetProperty("version").GetInt32();
            if (version != Version)
            {
                throw source.Fault($"is a checkpoint of version {version}, and this release reads version {Version}.", $"Resume it with the release that wrote it, or choose another path.");
            }

            return new(
                root.GetProperty("rule").ToString(),
                root.GetProperty("seed").GetInt64(),
                root.GetProperty("transform").ToString(),
                root.GetProperty("integrand").EnumerateObject().ToDictionary(part => part.Name, part => part.Value.ToString()));
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw source.Fault($"has a damaged first line, so nothing says whose values it holds.", $"Delete it to start again, or choose another path.", fault);
        }
    }

    public string ToLine() => new JsonObject
    {
        ["format"] = FormatName,
        ["version"] = Version,
        ["rule"] = Rule,
        ["seed"] = Seed,
        ["transform"] = Transform,
        ["integrand"] = new JsonObject(Integrand.OrderBy(part => part.Key, StringComparer.Ordinal).Select(part => KeyValuePair.Create(part.Key, (JsonNode?)part.Value))),
    }.ToJsonString();

    /// <summary>What this header belongs to, if that is not what is wanted.</summary>
    public string? Mismatch(CheckpointHeader wanted)
    {
        string[] changed = [.. Integrand.Except(wanted.Integrand).Concat(wanted.Integrand.Except(Integrand)).Select(part => part.Key).Distinct()];
        return Rule != wanted.Rule ? "another rule"
            : Seed != wanted.Seed ? FormattableString.Invariant($"another seed, {Seed}")
            : Transform != wanted.Transform ? $"another transform, {Transform}"
            : changed.Length > 0 ? $"another integrand (changed: {string.Join(", ", changed)})"
            : null;
    }
}
