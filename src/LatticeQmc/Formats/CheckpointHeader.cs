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
/// <param name="Integrand">A digest of each named part of the integrand, so that a refusal can name it.</param>
internal sealed record CheckpointHeader(
    string Rule,
    long Seed,
    string Transform,
    IReadOnlyDictionary<string, string> Integrand)
{
    /// <summary>The version of a checkpoint that holds a <see cref="Run"/>.</summary>
    public const int NewestVersion = 3;

    private const int VersionWithoutRun = 2;
    private const string FormatName = "LatticeQmc checkpoint";
    private const string NoRule = "none";
    private const string InputsPart = "the inputs";
    private const string OutputPart = "-Output";

    /// <summary>How every version begins.</summary>
    public static string Opening => $"{{\"format\":\"{FormatName}\",";

    /// <summary>A file of an earlier version goes on in that version.</summary>
    public int Version => StoredVersion ?? (Run is null ? VersionWithoutRun : NewestVersion);

    /// <summary>Known only from the first value on.</summary>
    public IReadOnlyList<string?> Outputs { get; init; } = OutputNames.Lone;

    /// <summary>Digests of <see cref="Fingerprint.Details"/>, or null in a file from before there were any.</summary>
    public IReadOnlyDictionary<string, string>? Details { get; init; }

    /// <summary>Where the file was begun, or null in a file from before that was kept.</summary>
    public string? Platform { get; init; }

    /// <summary>Digests of the values and the inputs without their <see cref="LastBits"/>.</summary>
    public IReadOnlyDictionary<string, string> Rounded { get; init; } = new Dictionary<string, string>();

    /// <summary>As <see cref="Fingerprint.Unseen"/>. They are not stored.</summary>
    public IReadOnlyList<string> Unseen { get; init; } = [];

    /// <summary>What it takes to read the run without its model. Only its "method" must stay the same.</summary>
    public JsonObject? Run { get; init; }

    private int? StoredVersion { get; init; }

    /// <param name="placement">The user's rule, or null when a method chooses the points.</param>
    /// <param name="seed">The seed that is wanted.</param>
    /// <param name="shape">Its inputs and the names given to its outputs count as parts of the integrand.</param>
    /// <param name="integrand">Texts that change when the function does.</param>
    public static CheckpointHeader Of(Placement? placement, long seed, ModelShape shape, Fingerprint integrand)
    {
        Dictionary<string, string> parts = Digests(integrand.Parts);
        Dictionary<string, string> details = Digests(integrand.Details);
        if (!shape.Inputs.IsUnitCube || shape.Inputs.Dimension != placement?.Rule.Dimension)
        {
            parts[InputsPart] = Digest.Of(shape.Inputs.Describe());
        }
        else if (shape.Inputs.Names is { Count: > 1 })
        {
            details[InputsPart] = Digest.Of(shape.Inputs.Describe());
        }

        if (shape.Outputs.Given is { } names)
        {
            parts[OutputPart] = Digest.Of(ToArray(names).ToJsonString());
        }

        string rule = placement is null ? NoRule : DigestOf(placement.Rule.Definition);
        string transform = (placement?.Transform ?? PointTransform.None).ToString();
        Dictionary<string, string> rounded = Digests(integrand.Rounded);
        rounded[InputsPart] = Digest.Of(WithoutLastBits(shape.Inputs));
        return new(rule, seed, transform, parts)
        {
            Details = details,
            Platform = LastBits.Platform,
            Rounded = rounded,
            Unseen = integrand.Unseen,
        };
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
                ReadParts(root.GetProperty("integrand")))
            {
                StoredVersion = version,
                Outputs = version == 1
                    ? OutputNames.Lone
                    : [.. root.GetProperty("outputs").EnumerateArray().Select(name => name.GetString())],
                Details = root.TryGetProperty("details", out JsonElement details) ? ReadParts(details) : null,
                Platform = root.TryGetProperty("platform", out JsonElement platform) ? platform.GetString() : null,
                Rounded = root.TryGetProperty("rounded", out JsonElement rounded) ? ReadParts(rounded) : [],
                Run = version == NewestVersion ? JsonObject.Create(root.GetProperty("run").Clone()) : null,
            };
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException
            or FormatException or ArgumentException)
        {
            throw source.Fault(
                $"has a damaged first line, so nothing says whose values it holds.",
                $"Delete it to start again, or choose another path.",
                fault);
        }
    }

    public string ToLine()
    {
        var header = new JsonObject
        {
            ["format"] = FormatName,
            ["version"] = Version,
            ["rule"] = Rule,
            ["seed"] = Seed,
            ["transform"] = Transform,
            ["integrand"] = ToObject(Integrand),
            ["outputs"] = ToArray(Outputs),
        };
        if (Details is not null)
        {
            header["details"] = ToObject(Details);
        }

        if (Platform is not null)
        {
            header["platform"] = Platform;
            header["rounded"] = ToObject(Rounded);
        }

        if (Run is not null)
        {
            header["run"] = Run.DeepClone();
        }

        return header.ToJsonString();
    }

    /// <summary>What this header belongs to, if that is not what is wanted.</summary>
    public string? Mismatch(CheckpointHeader wanted, bool trustsFunction)
    {
        if (Run is null != wanted.Run is null)
        {
            return Run is null ? "an integration or a sensitivity study" : "a run, which Import-LatticeRun reads";
        }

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

        if (!JsonNode.DeepEquals(Run?["method"], wanted.Run?["method"]))
        {
            return $"another method, {Run?["method"]}";
        }

        string[] changed = [.. ChangedParts(wanted).Where(part => !trustsFunction || part is InputsPart or OutputPart)];
        return changed.Length > 0 ? $"another integrand (changed: {string.Join(", ", changed)})" : null;
    }

    private static IEnumerable<string> Differences(
        IReadOnlyDictionary<string, string> stored,
        IReadOnlyDictionary<string, string> wanted) =>
        stored.Keys.Union(wanted.Keys).Where(part => stored.GetValueOrDefault(part) != wanted.GetValueOrDefault(part));

    // A covariance describes itself by a hash, in which nothing is left to round.
    private static string WithoutLastBits(ModelInputs inputs) =>
        inputs is CorrelatedNormals normals ? LastBits.HashWithout(normals.Numbers) : LastBits.Drop(inputs.Describe());

    private static Dictionary<string, string> Digests(IReadOnlyDictionary<string, string> texts) =>
        texts.ToDictionary(part => part.Key, part => Digest.Of(part.Value));

    private static Dictionary<string, string> ReadParts(JsonElement parts) =>
        parts.EnumerateObject().ToDictionary(part => part.Name, part => part.Value.ToString());

    private static JsonObject ToObject(IReadOnlyDictionary<string, string> parts) => new(parts
        .OrderBy(part => part.Key, StringComparer.Ordinal)
        .Select(part => KeyValuePair.Create(part.Key, (JsonNode?)part.Value)));

    private static JsonArray ToArray(IEnumerable<string?> names) => new([.. names.Select(name => (JsonNode?)name)]);

    private static string DigestOf(RuleDefinition rule)
    {
        IEnumerable<long> numbers = [rule.PointCount, rule.MinimumPointCount ?? rule.PointCount, .. rule.Vector];
        return Digest.Of(string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))));
    }

    private IEnumerable<string> ChangedParts(CheckpointHeader wanted) => Differences(Integrand, wanted.Integrand)
        .Union(Details is null || wanted.Details is null ? [] : Differences(Details, wanted.Details))
        .Where(part => !DiffersOnlyByPlatform(part, wanted));

    /// <summary>On the same platform even a last bit is the user's change.</summary>
    private bool DiffersOnlyByPlatform(string part, CheckpointHeader wanted) =>
        Platform != wanted.Platform
        && Rounded.TryGetValue(part, out string? digest)
        && digest == wanted.Rounded.GetValueOrDefault(part);
}
