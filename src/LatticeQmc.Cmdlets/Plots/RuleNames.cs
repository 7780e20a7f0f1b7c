using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>What a legend says of rules: a name or a method, and the parts of the problem that differ.</summary>
internal static class RuleNames
{
    private const int LongestFormula = 40;

    private static readonly Func<RuleDefinition, string?> PointCount = rule => Invariant($"n = {rule.PointCount}");

    private static readonly Func<RuleDefinition, string?>[] Problem =
    [
        rule => Invariant($"s = {rule.Dimension}"),
        rule =>
            SeriesNames.DescribePromise($"{rule.Promise.Space.Kind}", Invariant($"{rule.Promise.Space.Smoothness}")),
        .. PromiseSequence.All.Select(Describer),
        rule =>
            rule is { Method: ConstructionMethod.Cbc, Lambda: double lambda } ? Invariant($"λ = {lambda:0.###}") : null,
        rule => rule.MinimumPointCount is null ? null : "embedded",
    ];

    /// <summary>Each rule stands for one series. Where a series spans several n, the name leaves n out.</summary>
    public static SeriesNames Of(
        IEnumerable<LatticeRule> rules,
        IReadOnlyList<string>? labels,
        bool withPointCount = true) =>
        SeriesNames.Of<RuleDefinition>(
            [.. rules.Select(rule => rule.Definition)],
            labels,
            rule => rule.Name,
            rule => rule.Method.ToString(),
            withPointCount ? [PointCount, .. Problem] : Problem);

    private static Func<RuleDefinition, string?> Describer(PromiseSequence part) =>
        rule => Describe(part.Symbol, part.Of(rule.Promise));

    private static string? Describe(string symbol, Sequence? sequence) => sequence?.Formula switch
    {
        null => null,
        { Length: > LongestFormula } formula => $"{symbol} = {formula[..LongestFormula]}...",
        string formula => $"{symbol} = {formula}",
    };
}
