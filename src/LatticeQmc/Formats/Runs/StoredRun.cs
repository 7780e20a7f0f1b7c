using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>A whole run as one line of JSON, which is how it passes through Clixml, jobs and sessions.</summary>
internal static class StoredRun
{
    public const int Version = 1;

    private const string FormatName = "LatticeQmc run";

    public static string Write(RunData run)
    {
        JsonObject header = run.Header.ToJson();
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            json.WriteStartObject();
            json.WriteString("format", FormatName);
            json.WriteNumber("version", Version);
            json.WritePropertyName("run");
            header.WriteTo(json);
            json.WritePropertyName("errors");
            new JsonArray([.. run.Errors.OrderBy(error => error.Key).Select(ToJson)]).WriteTo(json);
            json.WritePropertyName("positions");
            WriteWords(json, run.Positions);
            json.WriteStartArray("values");
            foreach (double[] column in run.Values)
            {
                WriteWords(json, MemoryMarshal.Cast<double, long>(column));
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(text.GetBuffer(), 0, (int)text.Length);
    }

    public static RunData Read(string text, string parameter)
    {
        try
        {
            JsonNode json = JsonNode.Parse(text) ?? throw new JsonException("It is empty.");
            CheckVersion((int)RunHeader.Field(json, "version"), Version, parameter);
            var header = RunHeader.FromJson(RunHeader.Field(json, "run").AsObject(), parameter);
            long[] positions = ReadWords<long>(json["positions"]);
            double[][] values = [.. RunHeader.Field(json, "values").AsArray().Select(ReadWords<double>)];
            CheckShape(header, positions, values);
            return new(header, values, positions)
            {
                Errors = RunHeader.Field(json, "errors").AsArray().OfType<JsonNode>().ToDictionary(
                    error => (long)RunHeader.Field(error, "position"),
                    error => RunHeader.Field(error, "message").GetValue<string>()),
            };
        }
        catch (Exception fault) when (RunHeader.IsDamage(fault))
        {
            throw new LatticeInputException(
                parameter,
                $"the stored run is damaged: {fault.Message}",
                $"Store it again, or read it from its checkpoint with Import-LatticeRun.",
                fault);
        }
    }

    public static void CheckVersion(int version, int newest, string parameter)
    {
        if (version < 1 || version > newest)
        {
            throw new LatticeInputException(
                parameter,
                $"the run is stored in version {version}, and this release reads versions up to {newest}.",
                $"Read it with the release that wrote it.");
        }
    }

    private static JsonNode ToJson(KeyValuePair<long, string> error) =>
        new JsonObject { ["position"] = error.Key, ["message"] = error.Value };

    private static void CheckShape(RunHeader header, long[] positions, double[][] values)
    {
        bool hasColumns = values.Length > 0 && values.Length == header.Outputs.Count;
        int count = hasColumns ? values[0].Length : 0;
        bool isRectangle = count > 0 && values.All(column => column.Length == count);
        bool rises = positions.Prepend(-1).Zip(positions).All(pair => pair.First < pair.Second);
        if (!isRectangle || !rises || (positions.Length != 0 && positions.Length != count))
        {
            throw new JsonException("Its values do not match its outputs and positions.");
        }
    }

    /// <summary>Eight bytes each, the lowest first, in base 64.</summary>
    private static void WriteWords(Utf8JsonWriter json, ReadOnlySpan<long> words)
    {
        var bytes = new byte[words.Length * sizeof(long)];
        for (int at = 0; at < words.Length; at++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(at * sizeof(long)), words[at]);
        }

        json.WriteBase64StringValue(bytes);
    }

    private static T[] ReadWords<T>(JsonNode? text)
        where T : struct
    {
        byte[] bytes = Convert.FromBase64String((string?)text ?? "");
        var items = new T[bytes.Length / sizeof(long)];
        Span<long> words = MemoryMarshal.Cast<T, long>(items);
        for (int at = 0; at < words.Length; at++)
        {
            words[at] = BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(at * sizeof(long)));
        }

        return items;
    }
}
