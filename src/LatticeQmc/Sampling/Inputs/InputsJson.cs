using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>
/// Inputs as runs and checkpoints store them. The fields say which kind they are: cube; lower and upper; mean and
/// covariance; or distributions, with names and perhaps groups and correlation, or with the order of the coordinates.
/// A list of numbers is one text, so that it can hold infinities and a large matrix stays small in memory.
/// </summary>
internal static class InputsJson
{
    public static JsonNode Numbers(IEnumerable<double> values) =>
        string.Join(' ', values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));

    public static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonArray Texts(IEnumerable<string?> texts) => List(texts.Select(text => (JsonNode?)text));

    public static ModelInputs Read(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return Read(document.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException
            or ArgumentException or IndexOutOfRangeException or LatticeInputException)
        {
            throw new FormatException($"The stored inputs are damaged: {fault.Message}", fault);
        }
    }

    private static ModelInputs Read(JsonElement root)
    {
        if (root.TryGetProperty("cube", out JsonElement cube))
        {
            return ModelInputs.UnitCube(cube.GetInt32());
        }

        if (root.TryGetProperty("lower", out JsonElement lower))
        {
            double[] limits = NumbersIn(lower);
            return new Box(limits, Counted(NumbersIn(root.GetProperty("upper")), limits.Length));
        }

        if (root.TryGetProperty("covariance", out JsonElement covariance))
        {
            double[][] matrix = [.. covariance.EnumerateArray().Select(NumbersIn)];
            return CorrelatedNormals.Of(Counted(NumbersIn(root.GetProperty("mean")), matrix.Length), matrix);
        }

        Distribution[] distributions =
            [.. TextsIn(root.GetProperty("distributions")).Select(text => new DistributionText("", text).Parse())];
        if (root.TryGetProperty("order", out JsonElement order))
        {
            int[] inputs = Array.ConvertAll(NumbersIn(order), input => (int)input);
            return inputs.Order().SequenceEqual(IndependentInputs.Varying(distributions))
                ? new IndependentInputs(names: null, distributions, inputs)
                : throw new JsonException("The order is not one of the inputs that vary.");
        }

        int count = distributions.Length;
        var variables = IndependentInputs.Named(
            [.. Counted(TextsIn(root.GetProperty("names")), count).Zip(distributions)],
            root.TryGetProperty("groups", out JsonElement groups) ? Counted(TextsIn(groups), count) : null);
        return root.TryGetProperty("correlation", out JsonElement pairs)
            ? CorrelatedInputs.Of(variables, [.. pairs.EnumerateArray().Select(PairIn)], warn: _ => { })
            : variables;
    }

    private static RankCorrelation PairIn(JsonElement pair) =>
        new(pair[0].GetString() ?? "", pair[1].GetString() ?? "", pair[2].GetDouble());

    private static double[] NumbersIn(JsonElement list) =>
        Array.ConvertAll((list.GetString() ?? "").Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));

    private static string[] TextsIn(JsonElement list) =>
        [.. list.EnumerateArray().Select(text => text.GetString() ?? "")];

    private static T[] Counted<T>(T[] items, int count) =>
        items.Length == count ? items : throw new JsonException("Two lists differ in length.");
}
