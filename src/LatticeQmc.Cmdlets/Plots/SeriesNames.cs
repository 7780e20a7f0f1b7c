using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>Names rules by their method and by whatever else tells them apart. What they all share makes the subtitle.</summary>
internal sealed class SeriesNames
{
    private const int LongestFormula = 40;

    private static readonly Func<RuleDefinition, string?> PointCount = rule => Invariant($"n = {rule.PointCount}");

    private static readonly Func<RuleDefinition, string?>[] Problem =
    [
        rule => Invariant($"s = {rule.Dimension}"),
        rule => Describe("b", rule.Bounds?.Coordinate),
        rule => Describe("B", rule.Bounds?.Order),
        rule => Describe("γ", (rule.Weights as PodWeights)?.Product),
        rule => Describe("Γ", (rule.Weights as PodWeights)?.Order),
        rule => rule is { Method: ConstructionMethod.Cbc, Lambda: double lambda } ? Invariant($"λ = {lambda:0.###}") : null,
        rule => rule.MinimumPointCount is null ? null : "embedded",
    ];

    private readonly IReadOnlyList<string> _names;

    /// <summary>Each rule stands for one series. Where a series spans several n, the name leaves n out.</summary>
    public SeriesNames(IReadOnlyList<LatticeRule> rules, IReadOnlyList<string>? labels, bool withPointCount = true)
    {
        if (labels is not null && labels.Count != rules.Count)
        {
            throw new LatticeInputException("Label", $"{labels.Count} labels are given, and the rules make {rules.Count} series.", $"Give one label for each, or leave out -Label.");
        }

        Func<RuleDefinition, string?>[] traits = withPointCount ? [PointCount, .. Problem] : Problem;
        var byAgreement = traits.ToLookup(trait => rules.All(rule => trait(rule.Definition) == trait(rules[0].Definition)));
        Shared = Join(byAgreement[true].Select(trait => trait(rules[0].Definition)));
        _names = labels ?? Numbered([.. rules.Select(rule => Join([rule.Method.ToString(), .. byAgreement[false].Select(trait => trait(rule.Definition))]))]);
    }

    public string Shared { get; }

    public string this[int series] => _names[series];

    private static string? Describe(string symbol, Sequence? sequence) => sequence?.Formula switch
    {
        null => null,
        { Length: > LongestFormula } formula => $"{symbol} = {formula[..LongestFormula]}...",
        string formula => $"{symbol} = {formula}",
    };

    private static string Join(IEnumerable<string?> parts) => string.Join(", ", parts.OfType<string>());

    /// <summary>Names that still repeat get their series' place in the input.</summary>
    private static string[] Numbered(string[] names)
    {
        var byName = names.ToLookup(name => name);
        return [.. names.Select((name, index) => byName[name].Count() > 1 ? Invariant($"{name} #{index + 1}") : name)];
    }
}
