using System.Globalization;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>A bare vector in one column, or beside its index as Frances Kuo publishes hers.</summary>
internal static partial class ColumnText
{
    public static IEnumerable<FormattableString> TwoColumns(RuleDefinition rule) =>
        rule.Vector.Select((component, at) => (FormattableString)$"{at + 1,6} {component,10}");

    public static IEnumerable<FormattableString> OneColumn(RuleDefinition rule)
    {
        // Only a vector that does not start with 1 can be mistaken so.
        if (LatticeText.LooksLikeHeader(rule.Vector))
        {
            yield return $"# {LatticeText.NoHeaderMark}";
        }

        foreach (long component in rule.Vector)
        {
            yield return $"{component}";
        }
    }

    /// <summary>
    /// The content does not say n, but a name such as lattice-39102-1024-1048576.3600 gives its range.
    /// </summary>
    public static StoredRule Read(Source source, long[] vector)
    {
        Match name = KuoName().Match(Path.GetFileName(source.Path));
        if (!name.Success)
        {
            return StoredRule.Given(source, vector);
        }

        long smallest = long.Parse(name.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        long largest = long.Parse(name.Groups[2].ValueSpan, CultureInfo.InvariantCulture);
        bool fits = smallest >= 2
            && smallest <= largest
            && long.IsPow2(smallest)
            && long.IsPow2(largest)
            && vector.Max() < largest;
        return fits ? StoredRule.Given(source, vector, largest, smallest) : StoredRule.Given(source, vector);
    }

    [GeneratedRegex(
        @"lattice-[0-9]{5}-([0-9]{1,10})-([0-9]{1,10})\.[0-9]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KuoName();
}
