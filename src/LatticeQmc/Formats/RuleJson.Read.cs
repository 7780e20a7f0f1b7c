using System.Globalization;
using System.Text.Json;

namespace LatticeQmc;

/// <summary>Reads our own format, also after it was edited or written by hand.</summary>
internal static partial class RuleJson
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 16 };

    public static RuleDefinition[] Read(Source source, string json, Execution execution)
    {
        using JsonDocument document = Parse(source, json);
        JsonElement root = document.RootElement;
        IEnumerable<JsonElement> rules = root.ValueKind == JsonValueKind.Array && root.GetArrayLength() > 0 ? root.EnumerateArray() : [root];
        return [.. rules.Select(rule => ReadRule(new JsonFields(source, rule), execution))];
    }

    private static JsonDocument Parse(Source source, string json)
    {
        try
        {
            return JsonDocument.Parse(json, Lenient);
        }
        catch (JsonException fault)
        {
            throw source.Fault(fault.LineNumber + 1 ?? 1, $"is not valid JSON: {fault.Message.Split(" LineNumber")[0]}", $"Mend the line, or export the rule again.");
        }
    }

    private static RuleDefinition ReadRule(JsonFields fields, Execution execution)
    {
        execution.Cancellation.ThrowIfCancellationRequested();
        CheckFormat(fields);
        long[] vector = ReadVector(fields);
        SequenceJson? derivativeBound = Terms("DerivativeBound"), orderBound = Terms("OrderBound"), weight = Terms("Weight"), orderWeight = Terms("OrderWeight");
        if (derivativeBound is null && orderBound is not null)
        {
            throw fields.Missing("DerivativeBound");
        }

        var rule = new RuleDefinition(fields.WholeNumber("PointCount") ?? throw fields.Missing("PointCount"), vector, ReadMethod(fields))
        {
            MinimumPointCount = fields.WholeNumber("MinimumPointCount"),
            Lambda = fields.Number("Lambda")?.ToDouble(),
            Iterations = (int?)fields.WholeNumber("Iterations"),
            Bounds = derivativeBound is null ? null : new(derivativeBound.Sequence, orderBound?.Sequence),
            Weights = ReadWeights(fields, weight?.Sequence, orderWeight?.Sequence),
        };
        string? checksum = fields.Text("Checksum");
        fields.RefuseUnread();
        rule = fields.Source.Blame(rule.Checked);
        if (checksum == Checksum(Members(rule)) && IsWhatAConstructionMakes(rule))
        {
            return rule;
        }

        Array.ForEach([derivativeBound, orderBound, weight, orderWeight], sequence => sequence?.CheckValuesFollowFormula());
        if (rule is not { Method: ConstructionMethod.Given, Lambda: null, Iterations: null })
        {
            execution.Warn($"{fields.Source.Name} was changed after it was written, so it is read as a Given rule. Its figures are computed for what it holds now.");
        }

        return rule.AsGiven();

        SequenceJson? Terms(string name) => SequenceJson.Read(fields, name, vector.Length);
    }

    private static void CheckFormat(JsonFields fields)
    {
        if (fields.Text("Format") != FormatName)
        {
            throw fields.Source.Fault($"is JSON, but has no \"Format\": \"{FormatName}\".", $"Write rules with Export-LatticeRule. Read a file that ConvertTo-Json wrote with ConvertFrom-Json, and pass the result as -Rule.");
        }

        long version = fields.WholeNumber("Version") ?? throw fields.Missing("Version");
        if (version != Version)
        {
            throw fields.Source.Fault($"is in version {version} of the {FormatName} format, and this release reads version {Version}.", $"Update LatticeQmc.");
        }
    }

    private static long[] ReadVector(JsonFields fields)
    {
        long[] vector = fields.WholeNumbers("GeneratingVector") ?? throw fields.Missing("GeneratingVector");
        long dimension = fields.WholeNumber("Dimension") ?? vector.Length;
        return dimension == vector.Length
            ? vector
            : throw fields.Source.Fault($"says {dimension} dimensions and holds {vector.Length} components.", $"Make Dimension and GeneratingVector agree. To use fewer components, import with -Dimension.");
    }

    private static ConstructionMethod ReadMethod(JsonFields fields)
    {
        string name = fields.Text("Method") ?? nameof(ConstructionMethod.Given);
        string[] names = Enum.GetNames<ConstructionMethod>();
        return names.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<ConstructionMethod>(name, ignoreCase: true)
            : throw fields.Source.Fault($"has {NumberText.Quote(name)} as Method.", $"It must be one of {string.Join(", ", names)}.");
    }

    private static Weights? ReadWeights(JsonFields fields, Sequence? product, Sequence? order)
    {
        PodWeights? pod = product is null && order is null ? null : new(product, order);
        if (fields.Object("ProjectionWeight") is not JsonFields sets)
        {
            return pod;
        }

        if (pod is not null)
        {
            throw fields.Source.Fault($"has ProjectionWeight beside Weight or OrderWeight.", $"Keep one kind of weights.");
        }

        Projection[] projections = [.. sets.UnreadNames.Select(name => new Projection([.. name.Split(',').Select(part => Coordinate(part, name))], sets.Number(name) ?? Wide.Zero))];
        return fields.Source.Blame(() => new ProjectionWeights(projections));

        int Coordinate(string part, string name) => int.TryParse(part, CultureInfo.InvariantCulture, out int coordinate)
            ? coordinate
            : throw fields.Source.Fault($"has {NumberText.Quote(name)} as a set in ProjectionWeight.", $"List coordinates with commas, as in \"1,2\".");
    }

    // Anyone can compute a checksum, so a matching one does not excuse values that the engine never expects.
    private static bool IsWhatAConstructionMakes(RuleDefinition rule) =>
        rule is { Lambda: null or (> 0.5 and <= 1), Iterations: null or >= 0 } and not { Method: ConstructionMethod.Direct, Bounds: null };
}
