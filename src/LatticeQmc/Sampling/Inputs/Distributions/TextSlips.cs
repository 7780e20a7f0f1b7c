using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>Texts that people write for an uncertain input, and that read as something else or as nothing.</summary>
internal static partial class TextSlips
{
    private const string Dash = @"[-\u2010-\u2015\u2212]";
    private const string Number = $@"(?<x>(\+|{Dash})?([0-9]+([.,][0-9]+)?|\.[0-9]+)(e[-+]?[0-9]+)?%?)";
    private const string Opening = @"^[\s(\[{]*";
    private const string Closing = @"[\s)\]}]*$";
    private const string PointNumber = @"(?<x>[-+]?([0-9]+(\.[0-9]+)?|\.[0-9]+)(e[-+]?[0-9]+)?)";
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const int LongestSlip = 200;

    /// <summary>The ends of a range that can be nothing else: '10 to 20', '10..20' or '[10, 20]'.</summary>
    public static (string Low, string High)? AsRange(string text) =>
        Numbers(PlainRange(), text) is [string low, string high] ? (low, high) : null;

    /// <summary>What to write instead of a text that looks like a distribution, or null if it does not.</summary>
    public static FormattableString? Meant(string text)
    {
        if (Numbers(PlusMinus(), text) is [string middle, string spread])
        {
            string range = $"Uniform({middle} - {spread}, {middle} + {spread})";
            return $"For a mean and a standard deviation write Normal({middle}, {spread}), and for a range {range}.";
        }

        // One less a small number is a common way to write a probability.
        if (Numbers(DashedRange(), text) is [string low, string high] && !(low == "1" && IsBelowOne(high)))
        {
            return $"For a range write Uniform({low}, {high}).";
        }

        if (Numbers(ThreePoints(), text) is { Length: 3 } points)
        {
            return $"For three points write Pert({string.Join(", ", points)}), or the same with Triangular.";
        }

        if (Numbers(ShortExponential(), text) is [string rate] && !NumberText.IsMinus(rate[0]))
        {
            return $"For the distribution write Exponential(rate = {rate}), or Exponential(mean = {rate}).";
        }

        return null;
    }

    /// <summary>
    /// Few quantities have a median above e^30 = 1e13, or spread over many powers of ten about a large one. Means and
    /// standard deviations of that size are everywhere.
    /// </summary>
    public static FormattableString? OfLogNormal(double mu, double sigma)
    {
        if (!(mu >= 30 || (mu >= sigma && sigma >= 2) || (mu > 0 && sigma >= 5)))
        {
            return null;
        }

        FormattableString own = $"For the input's own, write LogNormal(mean = {mu}, sd = {sigma}).";
        FormattableString kept = $"If the logarithm is meant, write LogNormal(mu = {mu}, sigma = {sigma}).";
        return $"They are the mean and standard deviation of the logarithm, so the median is e^{mu}. {own} {kept}";
    }

    private static bool IsBelowOne(string number) => DistributionText.TryReadNumber(number, out double x) && x < 1;

    private static string[] Numbers(Regex pattern, string text) => text.Length > LongestSlip
        ? []
        : [.. pattern.Match(text).Groups["x"].Captures.Select(capture => capture.Value.Replace(',', '.'))];

    [GeneratedRegex(
        $@"^\s*({PointNumber}\s*(to|\.\.\.?|…)\s*{PointNumber}|\[\s*{PointNumber}\s*(,\s|;)\s*{PointNumber}\s*\])\s*$",
        Options)]
    private static partial Regex PlainRange();

    [GeneratedRegex($@"{Opening}{Number}[\s(]*(\+\s*/?\s*{Dash}|{Dash}\s*/?\s*\+|±)\s*{Number}{Closing}", Options)]
    private static partial Regex PlusMinus();

    [GeneratedRegex($@"{Opening}{Number}\s*({Dash}|~|:|,\s)\s*{Number}{Closing}", Options)]
    private static partial Regex DashedRange();

    [GeneratedRegex($@"{Opening}{Number}(\s*({Dash}|/|;|,\s)\s*{Number})+{Closing}", Options)]
    private static partial Regex ThreePoints();

    [GeneratedRegex(@"^\s*exp\s*[(\[]\s*(?<x>[^()\[\]]+?)\s*[)\]]\s*$", Options)]
    private static partial Regex ShortExponential();
}
