using System.Globalization;
using System.Text.Json;

namespace LatticeQmc;

/// <summary>Reads our own format, also after it was edited or written by hand.</summary>
internal static partial class RuleJson
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = 16,
    };

    public static RuleDefinition[] Read(Source source, string json, Execution execution)
    {
        using JsonDocument document = Parse(source, json);
        JsonElement root = document.RootElement;
        IEnumerable<JsonElement> rules = root.ValueKind == JsonValueKind.Array && root.GetArrayLength() > 0
            ? root.EnumerateArray()
            : [root];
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
            throw source.Fault(
                fault.LineNumber + 1 ?? 1,
                $"is not valid JSON: {fault.Message.Split(" LineNumber")[0]}",
                $"Mend the line, or export the rule again.");
        }
    }

    private static RuleDefinition ReadRule(JsonFields fields, Execution execution)
    {
        execution.Cancellation.ThrowIfCancellationRequested();
        bool isFirstVersion = ReadVersion(fields) == 1;
        long[] vector = ReadVector(fields);
        List<SequenceJson> sequences = [];
        long pointCount = fields.WholeNumber("PointCount") ?? throw fields.Missing("PointCount");
        var rule = new RuleDefinition(
            pointCount,
            vector,
            fields.Choice<ConstructionMethod>("Method") ?? ConstructionMethod.Given)
        {
            Name = isFirstVersion ? null : fields.Text("Name"),
            MinimumPointCount = fields.WholeNumber("MinimumPointCount"),
            Lambda = fields.Number("Lambda")?.ToDouble(),
            Iterations = (int?)fields.WholeNumber("Iterations"),
            Promise = ReadPromise(fields, isFirstVersion ? Promise.None : ReadSpace(fields), vector.Length, sequences),
        };
        string? checksum = fields.Text("Checksum");
        fields.RefuseUnread();
        rule = fields.Source.Blame(rule.Checked);
        if (checksum == Checksum(Members(rule)) && IsWhatAConstructionMakes(rule))
        {
            return rule;
        }

        sequences.ForEach(sequence => sequence.CheckValuesFollowFormula());
        if (rule is not { Method: ConstructionMethod.Given, Lambda: null, Iterations: null })
        {
            const string Effect = "so it is read as a Given rule. Its figures are computed for what it holds now.";
            execution.Warn($"{fields.Source.Name} was changed after it was written, {Effect}");
        }

        return rule.AsGiven();
    }

    private static long ReadVersion(JsonFields fields)
    {
        if (fields.Text("Format") != FormatName)
        {
            const string OtherJson = "Read a file that ConvertTo-Json wrote with ConvertFrom-Json";
            throw fields.Source.Fault(
                $"is JSON, but has no \"Format\": \"{FormatName}\".",
                $"Write rules with Export-LatticeRule. {OtherJson}, and pass the result as -Rule.");
        }

        long version = fields.WholeNumber("Version") ?? throw fields.Missing("Version");
        FormattableString readable = $"this release reads versions 1 to {LatestVersion}";
        return version is >= 1 and <= LatestVersion ? version : throw fields.Source.Fault(
            $"is in version {version} of the {FormatName} format, and {readable}.",
            $"Update LatticeQmc.");
    }

    private static long[] ReadVector(JsonFields fields)
    {
        long[] vector = fields.WholeNumbers("GeneratingVector") ?? throw fields.Missing("GeneratingVector");
        long dimension = fields.WholeNumber("Dimension") ?? vector.Length;
        return dimension == vector.Length
            ? vector
            : throw fields.Source.Fault(
                $"says {dimension} dimensions and holds {vector.Length} components.",
                $"Make Dimension and GeneratingVector agree. To use fewer components, import with -Dimension.");
    }

    private static Promise ReadSpace(JsonFields fields)
    {
        // A default here could turn one promise into another.
        FunctionSpace kind = fields.Choice<FunctionSpace>("Space") ?? throw fields.Missing("Space");
        long smoothness = fields.WholeNumber("Smoothness") ?? throw fields.Missing("Smoothness");
        PointTransform? transform = fields.Choice<PointTransform>("Transform");
        return fields.Source.Blame(() => Promise.In(kind, int.CreateSaturating(smoothness), transform));
    }

    private static Promise ReadPromise(JsonFields fields, Promise space, int dimension, List<SequenceJson> sequences)
    {
        Sequence? Read(PromiseSequence part)
        {
            SequenceJson? stored = SequenceJson.Read(fields, part.Name, part.Count(space, dimension));
            sequences.AddRange(stored is null ? [] : [stored]);
            return stored?.Sequence;
        }

        Promise promise = PromiseSequence.Fill(space, Read, general: null);
        if (promise is { DerivativeBound: null, OrderBound: not null })
        {
            throw fields.Missing("DerivativeBound");
        }

        if (fields.Object("ProjectionWeight") is not JsonFields sets)
        {
            return promise;
        }

        return promise.Weights is null
            ? promise with { Weights = ReadProjections(fields, sets) }
            : throw fields.Source.Fault(
                $"has ProjectionWeight beside Weight or OrderWeight.",
                $"Keep one kind of weights.");
    }

    private static ProjectionWeights ReadProjections(JsonFields fields, JsonFields sets)
    {
        Projection[] projections = [.. sets.UnreadNames.Select(name => new Projection(
            [.. name.Split(',').Select(part => Coordinate(part, name))],
            sets.Number(name) ?? Wide.Zero))];
        return fields.Source.Blame(() => new ProjectionWeights(projections));

        int Coordinate(string part, string name) => int.TryParse(part, CultureInfo.InvariantCulture, out int coordinate)
            ? coordinate
            : throw fields.Source.Fault(
                $"has {NumberText.Quote(name)} as a set in ProjectionWeight.",
                $"List coordinates with commas, as in \"1,2\".");
    }

    // Anyone can compute a checksum, so a matching one does not excuse values that the engine never expects.
    private static bool IsWhatAConstructionMakes(RuleDefinition rule) =>
        rule is { Lambda: null or (> 0.5 and <= 1), Iterations: null or >= 0 }
            and not { Method: ConstructionMethod.Direct, Bounds: null };
}
