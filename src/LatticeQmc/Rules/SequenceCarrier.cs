using System.Globalization;
using static System.FormattableString;

namespace LatticeQmc;

/// <summary>
/// A rule's promise as one string, which every serialiser keeps whole:
/// <c>v1;Origin=…;Dimension=2;DerivativeBound=j^-2;Weight:1 1.5*2^-2000;Check=…</c>, with '=' before a formula and ':'
/// before terms. Origin is a hash of the rest of the rule, so that two rules have the same text only if they are the
/// same. Check tells an edit of this text from an edit of the properties beside it. Both guard against slips, not
/// forgery.
/// </summary>
/// <remarks>
/// Version 2 is for every promise but the plain one. It adds Space, Smoothness and Transform, and their sequences.
/// </remarks>
internal sealed record SequenceCarrier(int Dimension, Promise Promise)
{
    private const string ToChange = "To change a sequence, set the property of that name, such as DerivativeBound,";

    private const string CheckField = ";Check=";

    public static string Write(RuleDefinition rule)
    {
        Promise promise = rule.Promise;
        var vector = new NumberList<long>([.. rule.Vector]);
        string?[] fields =
        [
            promise.IsPlain ? "v1" : "v2",
            "Origin=" + Hash(
                Invariant($"{rule.Method};{rule.PointCount};{rule.MinimumPointCount};{rule.Lambda:R};{vector}")),
            Invariant($"Dimension={rule.Dimension}"),
            promise.IsPlain
                ? null
                : Invariant(
                    $"Space={promise.Space.Kind};Smoothness={promise.Space.Smoothness};Transform={promise.Transform}"),
            .. PromiseSequence.All.Select(part =>
                Field(part.Name, part.Of(promise), part.Count(promise, rule.Dimension))),
            rule.Weights is ProjectionWeights general
                ? "ProjectionWeight:" + string.Join(' ', general.Projections.Select(Entry))
                : null,
        ];
        return Sealed(string.Join(';', fields.OfType<string>()));
    }

    public static SequenceCarrier Read(string text)
    {
        string[] fields = CheckedFields(text);
        string? After(string label) =>
            Array.Find(fields, field => field.StartsWith(label, StringComparison.Ordinal))?[label.Length..];

        Sequence? Named(PromiseSequence part) =>
            After(part.Name + "=") is string formula ? Formula.Parse(part.Name, formula)
            : After(part.Name + ":") is string terms ? Sequence.FromValues(part.Name, terms.Split(' ').Select(ReadTerm))
            : null;

        int dimension = ReadCount(After("Dimension="));
        Limits.CheckDimension(dimension, "Rule");
        Promise space = fields[0] == "v1"
            ? Promise.None
            : Promise.In(
                ReadName<FunctionSpace>(After("Space=")),
                ReadCount(After("Smoothness=")),
                ReadName<PointTransform>(After("Transform=")));
        ProjectionWeights? general = After("ProjectionWeight:") is string list
            ? new(list.Split(' ').Select(ReadProjection))
            : null;
        return new(dimension, PromiseSequence.Fill(space, Named, general));
    }

    private static string[] CheckedFields(string text)
    {
        int check = text.LastIndexOf(CheckField, StringComparison.Ordinal);
        if (check < 0 || text != Sealed(text[..check]))
        {
            throw Edited();
        }

        string[] fields = text[..check].Split(';');
        return fields[0] is "v1" or "v2" ? fields : throw new LatticeInputException(
            "Rule",
            $"its ExactSequences has version {NumberText.Quote(fields[0])}, and this release reads 'v1' and 'v2'.",
            $"Update LatticeQmc.");
    }

    // A formula loses its spaces, since a line break in it might not come through a file unchanged.
    private static string? Field(string name, Sequence? sequence, int count) =>
        sequence is null ? null
        : sequence.Formula is string formula ? $"{name}={WithoutSpaces(formula)}"
        : $"{name}:{string.Join(' ', sequence.Take(count).Select(NumberText.FormatExact))}";

    private static string WithoutSpaces(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));

    private static string Entry(Projection projection) =>
        $"{projection.Name}={NumberText.FormatExact(projection.Weight)}";

    private static T ReadName<T>(string? text)
        where T : struct, Enum => Enum.GetNames<T>().Contains(text) ? Enum.Parse<T>(text!) : throw Edited();

    private static Projection ReadProjection(string entry) =>
        entry.Split('=') is [string set, string weight]
            ? new(Array.ConvertAll(set.Split(','), ReadCount), ReadTerm(weight))
            : throw Edited();

    private static Wide ReadTerm(string text) => NumberText.TryParseExact(text, out Wide term) ? term : throw Edited();

    private static int ReadCount(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : throw Edited();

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
        new(
            "Rule",
            $"its ExactSequences was edited or cut short.",
            $"Restore or remove it. {ToChange} to a formula or to numbers.");
}
