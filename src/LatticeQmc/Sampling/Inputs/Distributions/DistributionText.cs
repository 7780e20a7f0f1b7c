using System.Globalization;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>Reads a text such as 'Uniform(-pi, pi)' or 'LogNormal(mean = 120, sd = 30)'.</summary>
/// <param name="variable">The input's name, for messages.</param>
/// <param name="warn">Hears of a text that is valid, but is probably not what was meant.</param>
internal sealed partial class DistributionText(string variable, string text, Action<string>? warn = null)
{
    private const string CommaRemedy = "with commas between the arguments and a decimal point, as in 0.5";

    private bool _hasSemicolons;

    /// <summary>Reads a finite number, a constant formula, a percentage, or a word for infinity.</summary>
    public static bool TryReadNumber(string part, out double value)
    {
        part = part.Trim();
        if (InfiniteLimit(part) is double infinite)
        {
            value = infinite;
            return true;
        }

        // An exponent moves the decimal point exactly, as a division would not.
        string plain = part is [.. string percent, '%'] ? $"{percent.TrimEnd()}e-2" : part;
        bool isNumber = NumberText.TryParse(plain, out Wide number) || Formula.TryParseConstant(part, out number);
        value = number.ToDouble();
        return isNumber && number.FitsDouble;
    }

    public static double? InfiniteLimit(string word) => word.Trim().ToLowerInvariant() switch
    {
        "inf" or "+inf" or "infinity" or "+infinity" or "∞" or "+∞" => double.PositiveInfinity,
        [char sign, .. "inf" or "infinity" or "∞"] when NumberText.IsMinus(sign) => double.NegativeInfinity,
        _ => null,
    };

    public Distribution Parse() => Parse([], out _);

    /// <param name="columns">Arguments from a table's row, under their <see cref="ArgumentNames"/>.</param>
    /// <param name="unused">The names of those that had no part in the distribution.</param>
    public Distribution Parse(IReadOnlyList<(string Name, double Value)> columns, out string[] unused)
    {
        int opening = text.IndexOf('(', StringComparison.Ordinal);
        string name = (opening < 0 ? text : text[..opening]).Trim();
        if (DistributionKinds.Named(name) is not { } kind)
        {
            unused = [.. columns.Select(column => column.Name)];
            return WithoutKind(name, opening);
        }

        var given = new GivenArguments(kind, this);
        string[] parts = opening < 0 && columns.Count > 0 ? [] : Parts(kind.Signature, opening);
        int positions = AddParts(kind, given, parts, mayBeShort: columns.Count > 0);
        string[] overruled =
            [.. columns.Where(column => !given.TryAddColumn(column.Name, column.Value)).Select(column => column.Name)];
        Distribution distribution = given.Build(isByPosition: positions >= kind.Required.Length);
        unused =
        [
            .. columns.Select(column => column.Name)
                .Where(column => overruled.Contains(column) || given.UnusedColumns.Contains(given.OwnName(column))),
        ];
        return distribution;
    }

    /// <summary>A number among the arguments. Between semicolons, it may have a decimal comma.</summary>
    public bool TryRead(string part, out double value) =>
        TryReadNumber(_hasSemicolons ? part.Replace(',', '.') : part, out value);

    public LatticeInputException Fault(FormattableString problem, FormattableString remedy) =>
        new("Variable", $"{NumberText.Quote(variable)} is {NumberText.Quote(text)}, {problem}.", remedy);

    public LatticeInputException NotANumber(string name, string part) => Fault(
        $"whose {name}, {NumberText.Quote(part)}, is not a finite number",
        $"Give a number or a constant formula, such as 0.5, 1e-3, -pi or log(2).");

    public void Warn(FormattableString doubt) => warn?.Invoke(
        FormattableString.Invariant($"The input {NumberText.Quote(variable)} is {NumberText.Quote(text)}, {doubt}"));

    private Distribution WithoutKind(string name, int opening)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number))
        {
            return Distribution.Fixed(number);
        }

        if (ListedValues.ReaderFor(name) is { } read)
        {
            string[] parts = Parts(ListedValues.Example, opening);
            RefuseDecimalCommas(ListedValues.Example);
            return read(parts, this);
        }

        if (TextSlips.AsRange(text) is (string low, string high))
        {
            return new DistributionText(variable, $"Uniform({low}, {high})", warn).Parse();
        }

        IEnumerable<string> known = DistributionKinds.All.Select(kind => kind.Signature).Append(ListedValues.Example);
        throw Fault(
            $"which is neither a number nor a known distribution",
            TextSlips.Meant(text) ?? $"Give a number for a fixed input, or one of {string.Join(", ", known)}.");
    }

    private string[] Parts(string signature, int opening)
    {
        if (opening < 0 || text[(opening + 1)..].TrimEnd() is not [.. string list, ')'])
        {
            throw Fault(
                $"which does not end with its arguments in brackets",
                $"Write {signature}. In a CSV file, put quotes around a cell that holds a comma.");
        }

        _hasSemicolons = ListedValues.Split(list, ';').Length > 1;
        string[] parts = string.IsNullOrWhiteSpace(list) ? [] : ListedValues.Split(list, _hasSemicolons ? ';' : ',');
        if (_hasSemicolons && parts.FirstOrDefault(part => NumberText.MayGroupThousands(part, '.')) is string grouped
            && list.Contains(',', StringComparison.Ordinal))
        {
            throw Fault(
                $"where the point in {NumberText.Quote(grouped)} may group thousands",
                $"Use one decimal mark, and no thousands separators.");
        }

        return parts;
    }

    /// <summary>Returns how many were given by position.</summary>
    private int AddParts(DistributionKind kind, GivenArguments given, string[] parts, bool mayBeShort)
    {
        int positions = parts.TakeWhile(part => !part.Contains('=', StringComparison.Ordinal)).Count();
        (int least, int most) = (kind.Required.Length, kind.Arguments.Length);
        bool isPartial = positions < parts.Length || (mayBeShort && positions == 0);
        if (positions > most || (!isPartial && positions != least && positions != most))
        {
            string counts = least == most ? $"{most}" : $"{least} or {most},";
            throw Fault(
                $"but {kind.Name} takes {counts} and not {positions} arguments",
                $"Write {kind.Signature}, {CommaRemedy}.");
        }

        if (positions > least && kind.OmitsDefaults)
        {
            RefuseDecimalCommas(kind.Signature);
        }

        for (int at = 0; at < parts.Length; at++)
        {
            (string name, string part) = at < positions ? (kind.Arguments[at].Name, parts[at]) : Named(kind, parts[at]);
            bool mayBeInfinite = kind.PositionOf(name) is int own and >= 0
                ? kind.Arguments[own].MayBeInfinite
                : name is "low" or "high";
            if (!TryRead(part, out double value) || !(mayBeInfinite || double.IsFinite(value)))
            {
                throw NotANumber(name, part);
            }

            given.Add(name, value);
        }

        return positions;
    }

    private (string Name, string Part) Named(DistributionKind kind, string part)
    {
        if (part.Split('=', 2, StringSplitOptions.TrimEntries) is not [string spelling, string value])
        {
            throw Fault(
                $"where {NumberText.Quote(part)} has no name, and follows an argument that has one",
                $"Name it too, {CommaRemedy}.");
        }

        return ArgumentNames.Of(spelling) is string name
            ? (name, value)
            : throw Fault(
                $"but {kind.Name} has no argument {NumberText.Quote(spelling)}",
                $"Give it its {kind.Choices}.");
    }

    /// <summary>Where any number of arguments will do, their count does not show that 1,5 was meant as one.</summary>
    private void RefuseDecimalCommas(string signature)
    {
        if (!_hasSemicolons && TightComma().IsMatch(text) && text.Contains(", ", StringComparison.Ordinal))
        {
            throw Fault(
                $"where a comma between digits may be a decimal comma",
                $"Write {signature}, with a space after every comma, and a decimal point, as in 0.5.");
        }
    }

    [GeneratedRegex("""^[^"']*[0-9],[0-9]""", RegexOptions.NonBacktracking)]
    private static partial Regex TightComma();
}
