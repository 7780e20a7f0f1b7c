using System.Globalization;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>
/// LDData's lattice format, which LatNet Builder also writes: s, n and z_1..z_s, one a line, with # comments.
/// </summary>
internal static partial class LatticeText
{
    /// <summary>The comment that says that every number of a single column is a component.</summary>
    public const string NoHeaderMark = "components only";

    private const string Mark = "lattice";
    private const RegexOptions Words = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static IEnumerable<FormattableString> Lines(RuleDefinition rule)
    {
        yield return $"# {Mark}";
        yield return $"# {rule.Method} rule from LatticeQmc";
        if (rule.MinimumPointCount is long minimum)
        {
            yield return $"# embedded from 2^{long.Log2(minimum)} to 2^{long.Log2(rule.PointCount)}";
        }

        yield return $"{rule.Dimension} # dimensions";
        yield return $"{rule.PointCount} # points";
        yield return $"# the generating vector, from j = 1";
        foreach (long component in rule.Vector)
        {
            yield return $"{component}";
        }
    }

    /// <summary>LDData and LatNet Builder store other point sets as columns of whole numbers too.</summary>
    public static void RefuseOtherPointSets(Source source, TextLines lines)
    {
        if (lines.Preamble.FirstOrDefault(OtherTitle().IsMatch) is string line)
        {
            throw OtherPointSet(source, line);
        }
    }

    public static LatticeInputException OtherPointSet(Source source, string title) => source.Fault(
        $"is headed {NumberText.Quote(title)}, so it holds another kind of point set.",
        $"Give the file of an ordinary rank-1 lattice rule.");

    /// <summary>Whether the first two numbers of a single column are s and n.</summary>
    public static bool HasHeader(TextLines lines, long[] numbers) =>
        !lines.Preamble.Any(line => line.Contains(NoHeaderMark, StringComparison.OrdinalIgnoreCase))
        && (lines.Preamble.Any(Title().IsMatch)
            || DimensionCount().IsMatch(lines.Data[0].Comment)
            || LooksLikeHeader(numbers));

    /// <summary>For a file that lost its comments. A vector starts with 1, and its components are below n.</summary>
    public static bool LooksLikeHeader(IReadOnlyList<long> numbers) =>
        numbers is [> 1, long pointCount, long first, ..]
        && (first == 1 || numbers[0] == numbers.Count - 2)
        && numbers.Skip(2).All(component => component < pointCount);

    public static StoredRule Read(Source source, TextLines lines, long[] numbers)
    {
        if (numbers is not [long dimension, long pointCount, _, ..])
        {
            throw source.Fault(
                $"ends before its first component.",
                $"It must hold the dimension, the number of points and the vector, one number a line.");
        }

        if (dimension != numbers.Length - 2)
        {
            const string Repair = "Correct that line, or get a whole copy of the file.";
            throw source.Fault(
                lines.Data[0].Number,
                $"says {dimension} dimensions, but the file holds {numbers.Length - 2} components.",
                $"{Repair} If its first two numbers are components too, start it with '# {NoHeaderMark}'.");
        }

        StoredRule rule =
            Rule(source, lines.Data[1].Number, numbers[2..], pointCount, SmallestLevel(lines, pointCount));
        return rule with { IsExtensible = lines.Preamble.Any(Extensible().IsMatch) };
    }

    /// <summary>The rule of a file that states its n in the given line.</summary>
    public static StoredRule Rule(
        Source source,
        int line,
        long[] vector,
        long pointCount,
        long? smallestLevel = null) =>
        pointCount >= 2
            ? StoredRule.Given(source, vector, pointCount, smallestLevel)
            : throw source.Fault(line, $"says {pointCount} points.", $"A rule has at least 2.");

    /// <summary>A range in a comment counts only if it ends at n, which also rules out other bases than 2.</summary>
    private static long? SmallestLevel(TextLines lines, long pointCount)
    {
        IEnumerable<Match> ranges = lines.Preamble.Select(line => ExponentRange().Match(line));
        foreach (Match range in ranges.Where(match => match.Success))
        {
            int low = int.Parse(range.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            int high = int.Parse(range.Groups[2].ValueSpan, CultureInfo.InvariantCulture);
            if (low <= high && long.IsPow2(pointCount) && long.Log2(pointCount) == high)
            {
                return Math.Max(2, 1L << low);
            }
        }

        return null;
    }

    [GeneratedRegex($@"^({Mark}[\s"",;]*$|parameters for a lattice rule)", Words)]
    private static partial Regex Title();

    [GeneratedRegex(
        @"^(plattice|dnet|sobol|soboljk|shiftmod1|dshift|nuscramble|lmscramble)[\s"",;]*$"
            + @"|^(parameters for|columns of) (an? )?(polynomial lattice|digital net|sobol|(\w+ )?gen\. matrices)"
            + @"|\bdirection numbers\b|^d\s+s\s+a\s+m_i\b",
        Words)]
    private static partial Regex OtherTitle();

    [GeneratedRegex(@"\bdimensions\b", Words)]
    private static partial Regex DimensionCount();

    [GeneratedRegex(@"(?:embedded from (?:2\^)?|between 2\^)([0-9]{1,2}) (?:to|and) (?:2\^)?([0-9]{1,2})\b", Words)]
    private static partial Regex ExponentRange();

    [GeneratedRegex(@"\b(extensible|embedded|up to 2\^)", Words)]
    private static partial Regex Extensible();
}
