using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>
/// The first line of a checkpoint: everything that decides the value at a position.
/// The number of shifts, the tolerances and the budget do not.
/// </summary>
/// <param name="Rule">A digest of the point count, the smallest level and the vector, or "none".</param>
/// <param name="Seed">The seed of the shifts.</param>
/// <param name="Transform">The name of the transform.</param>
/// <param name="Integrand">A digest of each named part of the integrand, so that a refusal can say which has changed.</param>
internal sealed record CheckpointHeader(
    string Rule,
    long Seed,
    string Transform,
    IReadOnlyDictionary<string, string> Integrand)
{
    public const int NewestVersion = 2;

    private const string FormatName = "LatticeQmc checkpoint";
    private const string NoRule = "none";

    /// <summary>How every version begins.</summary>
    public static string Opening => $"{{\"format\":\"{FormatName}\",";

    /// <summary>A file of an earlier version goes on in that version.</summary>
    public int Version { get; init; } = NewestVersion;

    /// <summary>Known only from the first value on.</summary>
    public IReadOnlyList<string?> Outputs { get; init; } = OutputNames.Lone;

    /// <param name="placement">The user's rule, or null when a method chooses the points.</param>
    /// <param name="seed">The seed that is wanted.</param>
    /// <param name="shape">Its inputs and the names that the user gave its outputs count as parts of the integrand.</param>
    /// <param name="integrand">Texts that change when the function does.</param>
    public static CheckpointHeader Of(
        Placement? placement,
        long seed,
        ModelShape shape,
        IReadOnlyDictionary<string, string> integrand)
    {
        Dictionary<string, string> parts = integrand.ToDictionary(part => part.Key, part => Digest.Of(part.Value));
        if (!shape.Inputs.IsUnitCube || shape.Inputs.Dimension != placement?.Rule.Dimension)
        {
            parts["the inputs"] = Digest.Of(shape.Inputs.Describe());
        }

        if (shape.Outputs.Given is { } names)
        {
            parts["-Output"] = Digest.Of(ToArray(names).ToJsonString());
        }

        string rule = placement is null ? NoRule : DigestOf(placement.Rule.Definition);
        return new(rule, seed, (placement?.Transform ?? PointTransform.None).ToString(), parts);
    }

    public static CheckpointHeader Parse(Source source, string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            JsonElement root = document.RootElement;
            int version = root.GetProperty("version").GetInt32();
            if (version is < 1 or > NewestVersion)
            {
                throw source.Fault(
                    $"is a checkpoint of version {version}, and this release reads versions up to {NewestVersion}.",
                    $"Resume it with the release that wrote it, or choose another path.");
            }

            return new(
                root.GetProperty("rule").ToString(),
                root.GetProperty("seed").GetInt64(),
                root.GetProperty("transform").ToString(),
                root.GetProperty("integrand").EnumerateObject()
                    .ToDictionary(part => part.Name, part => part.Value.ToString()))
            {
                Version = version,
                Outputs = version == 1
                    ? OutputNames.Lone
                    : [.. root.GetProperty("outputs").EnumerateArray().Select(name => name.GetString())],
            };
        }
        catch (Exception fault) when (
            fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw source.Fault(
                $"has a damaged first line, so nothing says whose values it holds.",
                $"Delete it to start again, or choose another path.",
                fault);
        }
    }

    public string ToLine()
    {
        var parts = new JsonObject();
        foreach ((string name, string digest) in Integrand.OrderBy(part => part.Key, StringComparer.Ordinal))
        {
            parts[name] = digest;
        }

        var header = new JsonObject
        {
            ["format"] = FormatName,
            ["version"] = NewestVersion,
            ["rule"] = Rule,
            ["seed"] = Seed,
            ["transform"] = Transform,
            ["integrand"] = parts,
            ["outputs"] = ToArray(Outputs),
        };
        return header.ToJsonString();
    }

    /// <summary>What this header belongs to, if that is not what is wanted.</summary>
    public string? Mismatch(CheckpointHeader wanted)
    {
        if (Rule != wanted.Rule)
        {
            return Rule == NoRule ? "a run in which the points were chosen for the model" : "another rule";
        }

        if (Seed != wanted.Seed)
        {
            return FormattableString.Invariant($"another seed, {Seed}");
        }

        if (Transform != wanted.Transform)
        {
            return $"another transform, {Transform}";
        }

        string[] changed = Integrand.Keys
            .Union(wanted.Integrand.Keys)
            .Where(part => Integrand.GetValueOrDefault(part) != wanted.Integrand.GetValueOrDefault(part))
            .ToArray();
        return changed.Length > 0 ? $"another integrand (changed: {string.Join(", ", changed)})" : null;
    }

    private static JsonArray ToArray(IEnumerable<string?> names) => new([.. names.Select(name => (JsonNode?)name)]);

    private static string DigestOf(RuleDefinition rule)
    {
        IEnumerable<long> numbers = [rule.PointCount, rule.MinimumPointCount ?? rule.PointCount, .. rule.Vector];
        return Digest.Of(string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))));
    }
}
