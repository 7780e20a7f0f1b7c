using System.Text.Json;
using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>All of a run but its values. Checkpoints, serialised runs and tables of points store it alike.</summary>
/// <param name="Outputs">A lone number has no name.</param>
internal sealed record RunHeader(RunMethod Method, long Seed, ModelInputs Inputs, IReadOnlyList<string?> Outputs)
{
    public string? Name { get; init; }

    public bool? Converged { get; init; }

    /// <summary>What is known before the first evaluation. A checkpoint's own header has the rest.</summary>
    public static JsonObject Opening(string method, ModelInputs inputs, string? name) => new()
    {
        ["method"] = method,
        ["inputs"] = inputs.Stored(),
        ["name"] = name,
    };

    public static RunHeader FromOpening(JsonObject json, long seed, IReadOnlyList<string?> outputs, string parameter)
    {
        string method = Field(json, "method").GetValue<string>();
        if (!Enum.GetNames<RunMethod>().Contains(method))
        {
            throw new LatticeInputException(
                parameter,
                $"the run was made with the method {NumberText.Quote(method)}, which this release does not have.",
                $"Read it with the release that made it.");
        }

        ModelInputs inputs = ModelInputs.FromJson(Field(json, "inputs").ToJsonString());
        return new(Enum.Parse<RunMethod>(method), seed, inputs, outputs) { Name = (string?)json["name"] };
    }

    public static RunHeader FromJson(JsonObject json, string parameter)
    {
        string?[] outputs = [.. Field(json, "outputs").AsArray().Select(name => (string?)name)];
        RunHeader header = FromOpening(json, (long)Field(json, "seed"), outputs, parameter);
        return header with { Converged = (bool?)json["converged"] };
    }

    public static JsonNode Field(JsonNode json, string name) =>
        json[name] ?? throw new JsonException($"It has no '{name}'.");

    /// <summary>True for what reading a stored run throws when the text is not what was written.</summary>
    public static bool IsDamage(Exception fault) =>
        fault is JsonException or FormatException or InvalidOperationException or ArgumentException
            or InvalidDataException;

    public JsonObject ToJson()
    {
        JsonObject json = Opening(Method.ToString(), Inputs, Name);
        json["seed"] = Seed;
        json["outputs"] = new JsonArray([.. Outputs.Select(name => (JsonNode?)name)]);
        json["converged"] = Converged;
        return json;
    }
}
