using System.Globalization;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>The one name of an argument, from the ways in which people write it in a text or over a column.</summary>
internal static partial class ArgumentNames
{
    private static readonly string[] Spellings =
    [
        "low min minimum lower lowest lo lb lowerbound lowerlimit optimistic bestcase",
        "high max maximum upper highest hi ub upperbound upperlimit pessimistic worstcase",
        "mode mostlikely likely likeliest ml peak mostprobable",
        "mean average avg",
        "sd std stdev stddev stdv standarddeviation",
        "variance var",
        "cv cov coefficientofvariation",
        "p50 median",
        "p probability prob chance likelihood",
        "n trials",
        "freedom df dof nu ν degreesoffreedom",
        "location loc",
        "mu μ µ meanlog",
        "sigma σ sdlog",
        "lambda λ",
        "alpha α",
        "beta β",
        "shape", "scale", "rate", "theta", "gsd", "a", "b", "k",
    ];

    private static readonly Dictionary<string, string> NameOfSpelling = Spellings
        .Select(line => line.Split(' '))
        .SelectMany(words => words.Select(word => (word, words[0])))
        .ToDictionary();

    /// <summary>
    /// Null for what names no argument. Case, spaces, a unit in brackets and a last word such as 'value' do not matter.
    /// </summary>
    public static string? Of(string spelling)
    {
        string text = Unit().Replace(spelling, "").Trim().ToLowerInvariant();
        if (Percentile().Match(text) is { Success: true } match)
        {
            return "p" + Distribution.Spell(double.Parse(match.Groups["n"].Value, CultureInfo.InvariantCulture));
        }

        return NameOfSpelling.GetValueOrDefault(Filler().Replace(string.Concat(text.Where(char.IsLetterOrDigit)), ""));
    }

    /// <summary>The probability that a name such as p10 stands for, or null.</summary>
    public static double? ProbabilityOf(string name) =>
        name is ['p', >= '0' and <= '9', ..] ? double.Parse(name[1..], CultureInfo.InvariantCulture) / 100 : null;

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]")]
    private static partial Regex Unit();

    [GeneratedRegex("(value|estimate)$")]
    private static partial Regex Filler();

    [GeneratedRegex(@"^(p ?(?<n>[0-9]{1,2}(\.[0-9]{1,3})?)|(?<n>[0-9]{1,2}(\.[0-9]{1,3})?) ?(%|th percentile))$")]
    private static partial Regex Percentile();
}
