using System.Text.Json.Nodes;
using static LatticeQmc.Tests.Formats.Files;

namespace LatticeQmc.Tests.Formats;

public class RuleJsonTests
{
    private static readonly RuleDefinition Iterated = new(1024, [1, 433, 229], ConstructionMethod.IteratedCbc)
    {
        Bounds = new(Formula.Parse("DerivativeBound", "2^-j"), Sequence.FromValues("OrderBound", [1, 4, 36])),
        Weights = new PodWeights(Formula.Parse("Weight", "1/j"), null),
        Lambda = 0.75,
        Iterations = 4,
    };

    private static readonly string Text = RuleJson.Write(Iterated);

    [Fact]
    public void Every_definition_is_kept_exactly_and_gives_the_same_bytes_in_any_culture()
    {
        foreach (RuleDefinition rule in Rules.Cases(500))
        {
            string json = RuleJson.Write(rule);
            RuleDefinition read = InGerman(() => ImportJson(json));
            Assert.Equal(Parts(rule), Parts(read));
            Assert.Equal(json, InGerman(() => RuleJson.Write(read)));
        }
    }

    [Fact]
    public void Weights_at_the_edge_of_the_wide_range_are_kept()
    {
        Sequence tiny = Formula.Parse("Weight", "exp(-1e15)").Select(term => term * term);
        RuleDefinition rule = Iterated with { Weights = new PodWeights(tiny, null) };
        Assert.Equal(Parts(rule), Parts(ImportJson(RuleJson.Write(rule))));
    }

    [Fact]
    public void Weights_that_are_all_one_stay_weights()
    {
        RuleDefinition read = ImportJson(RuleJson.Write(Iterated with { Weights = new PodWeights(null, null) }));
        Assert.Equal([1, 1, 1], ((PodWeights)read.Weights!).Product!.Take(3));
    }

    [Fact]
    public void The_values_count_for_the_stored_dimensions_and_the_formula_beyond()
    {
        // As if the platform that wrote the file had rounded the formula quite differently.
        var elsewhere = Sequence.FromFunction("DerivativeBound", index => 1.000001 / index, "1/j");
        RuleDefinition read = ImportJson(RuleJson.Write(Iterated with { Bounds = new(elsewhere, null) }));
        Assert.Equal([.. elsewhere.Take(3), 0.25, 0.2], read.Bounds!.Coordinate.Take(5));
        Assert.Equal(ConstructionMethod.IteratedCbc, read.Method);
    }

    [Fact]
    public void Reformatting_is_no_edit()
    {
        var reversed = new JsonObject(
            JsonNode.Parse(Text)!.AsObject()
                .Reverse()
                .Select(member => KeyValuePair.Create(member.Key.ToLowerInvariant(), member.Value?.DeepClone())));
        List<string> warnings = [];
        RuleDefinition read = Import(
            Utf8("// a note\r\n" + reversed.ToJsonString().Replace("36]", "3.6e1,]", StringComparison.Ordinal)),
            warnings: warnings);
        Assert.Equal(Parts(Iterated), Parts(read));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("433", "435")]
    [InlineData("1024", "1021")]
    [InlineData("0.75", "0.6")]
    [InlineData("4, 36", "4, 37")]
    [InlineData("\"IteratedCbc\"", "\"Direct\"")]
    public void An_edited_rule_no_longer_claims_its_construction(string before, string after)
    {
        List<string> warnings = [];
        RuleDefinition read = Import(Edited(before, after), warnings: warnings);
        Assert.Equal((ConstructionMethod.Given, null, null), (read.Method, read.Lambda, read.Iterations));
        Assert.Equal([0.5, 0.25, 0.125], read.Bounds!.Coordinate.Take(3));
        Assert.Contains("was changed", Assert.Single(warnings));
    }

    [Fact]
    public void A_rule_written_by_hand_needs_little()
    {
        List<string> warnings = [];
        byte[] content = Utf8("""
            {"Format":"LatticeQmc.Rule","Version":1,"PointCount":7,"GeneratingVector":[1,10],
            "DerivativeBound":{"Formula":"1/j"}}
            """);
        RuleDefinition read = Import(content, warnings: warnings);
        Assert.Equal([1, 3], read.Vector);
        Assert.Equal([1, 0.5], read.Bounds!.Coordinate.Take(2));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("2^-j", "3^-j", "0.5 as value 1 of DerivativeBound, but its formula '3^-j' gives 0.333")]
    [InlineData("0.125", "0.126", "0.126 as value 3 of DerivativeBound, but its formula")]
    [InlineData("0.125", "0", "0 as value 3 of DerivativeBound, but its formula")]
    [InlineData("2^-j", "2^-", "unusable DerivativeBound")]
    [InlineData("\"Version\": 1", "\"Future\": 0, \"Version\": 3", "version 3 of the LatticeQmc.Rule format")]
    [InlineData("LatticeQmc.Rule", "Other", "has no \"Format\"")]
    [InlineData("\"OrderBound\"", "\"OrderBounds\"", "unknown member 'OrderBounds'")]
    [InlineData("\"Lambda\"", "\"ErrorBound\"", "unknown member 'ErrorBound'")]
    [InlineData("\"Lambda\"", "\"pointcount\"", "'pointcount' twice")]
    [InlineData("\"DerivativeBound\"", "\"OrderWeight\"", "has no DerivativeBound")]
    [InlineData("\"Lambda\": 0.75", "\"ProjectionWeight\": {\"1\": 1}", "ProjectionWeight beside Weight")]
    [InlineData("\"Lambda\": 0.75", "\"MinimumPointCount\": 100", "unusable MinimumPointCount")]
    [InlineData("433, ", "", "says 3 dimensions and holds 2 components")]
    [InlineData("433", "4.5", "'4.5' as entry 2 of GeneratingVector")]
    [InlineData("4, 36", "4", "2 values of OrderBound, and its dimensions need 3")]
    [InlineData("4, 36", "4, -36", "'-36' as entry 3 of OrderBound.Values")]
    [InlineData("\"IteratedCbc\"", "\"2\"", "'2' as Method")]
    [InlineData("\"IteratedCbc\"", "\"\\ud800\"", "escape")]
    [InlineData("1024,", "1024", "line 5 of 'rule.txt' is not valid JSON")]
    public void An_edit_that_cannot_be_honoured_is_refused(string before, string after, string cause) =>
        Assert.Contains(cause, Refusal(() => Import(Edited(before, after))));

    [Fact]
    public void A_prefix_of_an_iterated_rule_is_a_plain_rule_for_its_lambda()
    {
        RuleDefinition prefix = Import(Utf8(Text), dimension: 2);
        Assert.Equal([1, 433], prefix.Vector);
        Assert.Equal((ConstructionMethod.Cbc, 0.75, null), (prefix.Method, prefix.Lambda, prefix.Iterations));
        Assert.Equal(Parts(Iterated), Parts(Import(Utf8(Text), 1024, 3)));
    }

    [Theory]
    [InlineData(null, 512, ConstructionMethod.Given, null)]
    [InlineData(256L, 256, ConstructionMethod.Direct, 256L)]
    [InlineData(256L, 128, ConstructionMethod.Given, null)]
    public void The_method_holds_only_at_the_levels_it_was_run_for(
        long? minimum,
        long level,
        ConstructionMethod method,
        long? minimumAfter)
    {
        var direct = new RuleDefinition(1024, Iterated.Vector, ConstructionMethod.Direct)
        {
            Bounds = Iterated.Bounds,
            MinimumPointCount = minimum,
        };
        RuleDefinition read = Import(Utf8(RuleJson.Write(direct)), level);
        Assert.Equal((level, method, minimumAfter), (read.PointCount, read.Method, read.MinimumPointCount));
        Assert.Equal([1, 4, 36], read.Bounds!.Order!.Take(3));
    }

    private static byte[] Edited(string before, string after)
    {
        Assert.Contains(before, Text);
        return Utf8(Text.Replace(before, after, StringComparison.Ordinal));
    }

    private static object[] Parts(RuleDefinition rule)
    {
        var pod = rule.Weights as PodWeights;
        Sequence[] sequences = [rule.Bounds?.Coordinate, rule.Bounds?.Order, pod?.Product, pod?.Order];
        return
        [
            rule.PointCount, rule.MinimumPointCount, rule.Method, rule.Lambda, rule.Iterations, rule.Vector.ToArray(),
            .. sequences.Select(sequence => sequence?.Formula),
            .. sequences.Select(sequence => sequence?.Take(rule.Dimension)),
            (rule.Weights as ProjectionWeights)?.Projections.Select(set => (set.Name, set.Weight)).ToArray(),
        ];
    }
}
