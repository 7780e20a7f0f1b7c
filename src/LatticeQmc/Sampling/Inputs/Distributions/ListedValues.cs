using MathNet.Numerics.Statistics;

namespace LatticeQmc;

/// <summary>The kinds that list their values: Discrete, of numbers or labels, and measured Data.</summary>
internal static class ListedValues
{
    public const string Example = "Discrete(1: 0.2, 10: 0.8)";

    // Enough for three thirds written as 0.33, and too little for a forgotten risk of 2%.
    private const double RoundedSum = 0.0101;

    private const double LargestInteger = 1e15;

    public static Func<string[], DistributionText, Distribution>? ReaderFor(string kind) =>
        kind.ToUpperInvariant() switch
        {
            "DISCRETE" or "CATEGORICAL" or "CHOICE" => Discrete,
            "DATA" or "EMPIRICAL" => Data,
            _ => null,
        };

    /// <summary>Finite numbers, at least one, each as likely as the others. Their order does not matter.</summary>
    public static Distribution Data(IEnumerable<double> measured)
    {
        double[] sorted = [.. measured.Select(value => value + 0).Order()];
        if (sorted[0] == sorted[^1])
        {
            return Distribution.Fixed(sorted[0]);
        }

        IGrouping<double, double>[] ties = [.. sorted.GroupBy(value => value)];
        Law law = DiscreteLaws.Listed([.. ties.Select(tie => tie.Key)], [.. ties.Select(tie => (double)tie.Count())]);
        law = law with { RarestChance = RarestOutliers(sorted) };
        return new($"Data({string.Join(", ", sorted.Select(Distribution.Spell))})", law) { Kind = "Data" };
    }

    /// <summary>The trimmed parts of a list. A part that begins with a quote runs at least to the next one.</summary>
    public static string[] Split(string list, char separator)
    {
        List<string> parts = [];
        for (int start = 0; start <= list.Length;)
        {
            int end = list.IndexOf(separator, start + QuotedLength(list.AsSpan(start)));
            end = end < 0 ? list.Length : end;
            parts.Add(list[start..end].Trim());
            start = end + 1;
        }

        return [.. parts];
    }

    /// <summary>
    /// A measurement near others says nothing new, so a run need not meet each. It must meet those that stand apart by
    /// more than a standard deviation: this is their least share, and at most a half.
    /// </summary>
    private static double RarestOutliers(double[] sorted)
    {
        double sd = sorted.PopulationStandardDeviation();
        return Enumerable.Range(1, sorted.Length - 1)
            .Where(at => sorted[at] - sorted[at - 1] > sd)
            .Select(at => (double)Math.Min(at, sorted.Length - at) / sorted.Length)
            .DefaultIfEmpty(0.5)
            .Min();
    }

    /// <summary>Up to the closing quote, or 0. A doubled quote stands for itself.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        int opening = text.Length - text.TrimStart().Length;
        if (opening == text.Length || text[opening] is not ('"' or '\''))
        {
            return 0;
        }

        for (int at = opening + 1; at < text.Length; at++)
        {
            if (text[at] == text[opening] && (++at == text.Length || text[at] != text[opening]))
            {
                return at;
            }
        }

        return 0;
    }

    private static Distribution Data(string[] parts, DistributionText text) => parts.Length == 0
        ? throw text.Fault($"which lists no values", $"Write Data(1.2, 3.4, 2.9).")
        : Data(parts.Select(part => AsNumber(part, text) ?? throw text.NotANumber("value", part)));

    private static Distribution Discrete(string[] parts, DistributionText text)
    {
        (string Value, string? Chance)[] entries = Array.ConvertAll(parts, Entry);
        if (entries.Length == 0 || entries.Any(entry => Unquoted(entry.Value).Length == 0))
        {
            throw text.Fault($"which lacks a value", $"Write {Example}, or Discrete(steel: 0.7, wood: 0.3).");
        }

        double[] chances = Chances(entries, text);
        double?[] numbers = Array.ConvertAll(entries, entry => AsNumber(entry.Value, text));
        bool areLabels = numbers.Contains(null);
        string[] values = areLabels
            ? Array.ConvertAll(entries, entry => Unquoted(entry.Value))
            : Array.ConvertAll(numbers, number => Distribution.Spell(number!.Value));
        if (values.GroupBy(value => value, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1)
            is { } twice)
        {
            throw text.Fault(
                $"which lists {NumberText.Quote(twice.Key)} twice",
                $"List it once, with its probability.");
        }

        int[] order = [.. Enumerable.Range(0, values.Length).Where(at => chances[at] > 0)];
        order = areLabels ? order : [.. order.OrderBy(at => numbers[at])];
        double[] steps = [.. order.Select((at, index) => areLabels ? index : numbers[at]!.Value + 0)];
        IEnumerable<string> spelt = order.Select(at =>
            $"{(areLabels ? Quoted(values[at]) : values[at])}: {Distribution.Spell(chances[at])}");
        Law law = DiscreteLaws.Listed(steps, [.. order.Select(at => chances[at])]);
        return new($"Discrete({string.Join(", ", spelt)})", law)
        {
            Kind = "Discrete",
            Labels = areLabels ? [.. order.Select(at => values[at])] : null,
            IsWhole = !areLabels && steps.All(step => double.IsInteger(step) && Math.Abs(step) <= LargestInteger),
        };
    }

    private static (string Value, string? Chance) Entry(string part)
    {
        int mark = part.LastIndexOfAny([':', '=']);
        return mark < QuotedLength(part) ? (part, null) : (part[..mark].Trim(), part[(mark + 1)..].Trim());
    }

    private static double[] Chances((string Value, string? Chance)[] entries, DistributionText text)
    {
        if (entries.All(entry => entry.Chance is null))
        {
            return Array.ConvertAll(entries, _ => 1.0 / entries.Length);
        }

        double[] chances = Array.ConvertAll(entries, entry =>
            text.TryRead(entry.Chance ?? "", out double chance) && chance is >= 0 and <= 1
                ? chance
                : throw text.Fault(
                    $"where {NumberText.Quote(entry.Value)} has no probability from 0 to 1",
                    $"Write {Example}, with a probability such as 0.2 or 20% after every value."));

        // Unequal chances that fall short are more likely to lack a rare value than to be rounded.
        double slack = chances.Distinct().Count() == 1 ? RoundedSum : RoundedSum / 10;
        return Math.Abs(chances.Sum() - 1) <= slack
            ? chances
            : throw text.Fault(
                $"whose probabilities add up to {chances.Sum():G6}",
                $"Make them add up to 1. A fraction such as 1/3 is allowed.");
    }

    /// <summary>A number or a constant formula. A label such as 10-20 stays a label.</summary>
    private static double? AsNumber(string part, DistributionText text) =>
        text.TryRead(part, out double value)
        && double.IsFinite(value)
        && (NumberText.TryParse(part, out _) || TextSlips.Meant(part) is null)
            ? value
            : null;

    private static string Unquoted(string label) => label.Length > 1 && QuotedLength(label) == label.Length
        ? label[1..^1].Replace(new(label[0], 2), label[..1], StringComparison.Ordinal).Trim()
        : label;

    private static string Quoted(string label) => $"'{label.Replace("'", "''", StringComparison.Ordinal)}'";
}
