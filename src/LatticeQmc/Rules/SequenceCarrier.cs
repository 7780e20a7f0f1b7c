using System.Globalization;

namespace LatticeQmc;

/// <summary>
/// A rule's weights and bounds as one string, which every serialiser keeps whole:
/// <c>v1;Origin=…;Dimension=2;DerivativeBound=j^-2;Weight:1 1.5*2^-2000;Check=…</c>, with '=' before a formula and ':' before terms.
/// Origin is a hash of the rest of the rule, so that two rules have the same text only if they are the same.
/// Check tells an edit of this text from an edit of the properties beside it. Both guard against slips, not forgery.
/// </summary>
internal sealed record SequenceCarrier(int Dimension, DerivativeBounds? Bounds, Weights? Weights)
{
    private const string Version = "v1";
    private const string CheckField = ";Check=";

    public static string Write(RuleDefinition rule)
    {
        // A formula loses its spaces, since a line break in it might not come through a file unchanged.
        string? Field(string name, Sequence? sequence) =>
            sequence is null ? null
            : sequence.Formula is string formula ? $"{name}={string.Concat(formula.Where(character => !char.IsWhiteSpace(character)))}"
            : $"{name}:{string.Join(' ', sequence.Take(rule.Dimension).Select(NumberText.FormatExact))}";

        var pod = rule.Weights as PodWeights;
        string?[] fields =
        [
            Version,
            "Origin=" + Hash(FormattableString.Invariant($"{rule.Method};{rule.PointCount};{rule.MinimumPointCount};{rule.Lambda:R};{new NumberList<long>([.. rule.Vector])}")),
            FormattableString.Invariant($"Dimension={rule.Dimension}"),
            Field("DerivativeBound", rule.Bounds?.Coordinate),
            Field("OrderBound", rule.Bounds?.Order),
            Field("Weight", pod?.Product),
            Field("OrderWeight", pod?.Order),
            rule.Weights is ProjectionWeights general
                ? "ProjectionWeight:" + string.Join(' ', general.Projections.Select(projection => $"{projection.Name}={NumberText.FormatExact(projection.Weight)}"))
                : null,
        ];
        return Sealed(string.Join(';', fields.OfType<string>()));
    }

    public static SequenceCarrier Read(string text)
    {
        int check = text.LastIndexOf(CheckField, StringComparison.Ordinal);
        if (check < 0 || text != Sealed(text[..check]))
        {
            throw Edited();
        }

        string[] fields = text[..check].Split(';');
        if (fields[0] != Version)
        {
            throw new LatticeInputException("Rule", $"its ExactSequences has version {NumberText.Quote(fields[0])}, and this release reads '{Version}'.", $"Update LatticeQmc.");
        }

        string? After(string label) => Array.Find(fields, field => field.StartsWith(label, StringComparison.Ordinal))?[label.Length..];

        Sequence? Named(string name) =>
            After(name + "=") is string formula ? Formula.Parse(name, formula)
            : After(name + ":") is string terms ? Sequence.FromValues(name, terms.Split(' ').Select(ReadTerm))
            : null;

        int dimension = ReadCount(After("Dimension="));
        Limits.CheckDimension(dimension, "Rule");
        (Sequence? product, Sequence? order) = (Named("Weight"), Named("OrderWeight"));
        return new(
            dimension,
            Named("DerivativeBound") is Sequence coordinate ? new(coordinate, Named("OrderBound")) : null,
            After("ProjectionWeight:") is string list ? new ProjectionWeights(list.Split(' ').Select(ReadProjection))
                : (product ?? order) is null ? null : new PodWeights(product, order));
    }

    private static Projection ReadProjection(string entry) =>
        entry.Split('=') is [string set, string weight] ? new(Array.ConvertAll(set.Split(','), ReadCount), ReadTerm(weight)) : throw Edited();

    private static Wide ReadTerm(string text) => NumberText.TryParseExact(text, out Wide term) ? term : throw Edited();

    private static int ReadCount(string? text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : throw Edited();

    private static string Sealed(string text) => text + CheckField + Hash(text);

    /// <summary>32-bit FNV-1a.</summary>
    private static string Hash(string text)
    {
        uint hash = 2166136261;
        foreach (char character in text)
        {
            hash = (hash ^ character) * 16777619;
        }

        return hash.ToString("X8", CultureInfo.InvariantCulture);
    }

    private static LatticeInputException Edited() =>
        new("Rule", $"its ExactSequences was edited or cut short.", $"Restore or remove it. To change a sequence, set the property of that name, such as DerivativeBound, to a formula or to numbers.");
}
