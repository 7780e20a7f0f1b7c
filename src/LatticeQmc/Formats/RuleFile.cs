using System.Text;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>Tells a rule file's format by its content, and writes any of them.</summary>
internal static partial class RuleFile
{
    public static StoredRule[] Parse(Source source, byte[] content, Execution execution)
    {
        if (NpyHeader.Begins(content))
        {
            return [StoredRule.Given(source, NpyVector.Read(source, content))];
        }

        string text = TextDecoder.Decode(source, content);
        if (JsonStart().IsMatch(text))
        {
            return ReadJson(source, text, TextDecoder.IsGuess(content), execution);
        }

        if (LatNetText.Read(source, text) is { Length: > 0 } rules)
        {
            return rules;
        }

        var lines = TextLines.Parse(source, text, execution);
        LatticeText.RefuseOtherPointSets(source, lines);
        var column = ValueColumn.Of(source, lines, wholeNumbers: true, execution);
        long[] numbers = [.. execution.Stoppable(column.Cells).Select(cell => WholeNumberText.Read(source, cell))];
        if (!column.IsIndexed && LatticeText.HasHeader(lines, numbers))
        {
            return [LatticeText.Read(source, lines, numbers)];
        }

        column.WarnOfLostValues(source, execution);
        return [ColumnText.Read(source, numbers)];
    }

    /// <summary>The format that a file's extension stands for, if any.</summary>
    public static RuleFormat? FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => RuleFormat.Json,
        ".TXT" => RuleFormat.Lattice,
        ".NPY" => RuleFormat.Npy,
        _ => null,
    };

    /// <summary>The bytes of a file that <see cref="Parse"/> reads again.</summary>
    public static byte[] Format(Source target, IReadOnlyList<RuleDefinition> rules, RuleFormat format)
    {
        byte[] content = (format, rules) switch
        {
            (RuleFormat.Json, _) => Encoding.UTF8.GetBytes(RuleJson.Write(rules)),
            (RuleFormat.Lattice, [var rule]) => Text(LatticeText.Lines(rule)),
            (RuleFormat.TwoColumn, [var rule]) => Text(ColumnText.TwoColumns(rule)),
            (RuleFormat.OneColumn, [var rule]) => Text(ColumnText.OneColumn(rule)),
            (RuleFormat.Npy, [var rule]) => NpyVector.Write(rule.Vector),
            _ => throw target.Fault(
                $"was not written: the {format} format holds one rule, and {rules.Count} were given.",
                $"Write them to one .json file, or give each its own, as in -Path {PathForEach(target.Path)}."),
        };
        return content.Length <= Source.MaximumBytes
            ? content
            : throw target.PastLimit(
                $"was not written: it would pass the limit of {Source.MaximumBytes >> 20} MiB for reading it again.",
                $"Give each rule a file of its own.");
    }

    private static StoredRule[] ReadJson(Source source, string text, bool isEncodingGuessed, Execution execution)
    {
        StoredRule[] rules = [.. RuleJson.Read(source, text, execution).Select(rule => new StoredRule(source, rule))];
        string? name = rules.Select(stored => stored.Rule.Name).FirstOrDefault(name => !Ascii.IsValid(name));
        if (isEncodingGuessed && name is not null)
        {
            const string Remedy = "Save the file as UTF-8.";
            execution.Warn(
                $"{source.Name} is not UTF-8, so the name {NumberText.Quote(name)} may be garbled. {Remedy}");
        }

        return rules;
    }

    private static byte[] Text(IEnumerable<FormattableString> lines) =>
        Encoding.ASCII.GetBytes(string.Concat(lines.Select(line => FormattableString.Invariant(line) + "\n")));

    [GeneratedRegex(@"^(\s|//[^\n]*\n|/\*[^*]*\*/)*[\[{]", RegexOptions.NonBacktracking)]
    private static partial Regex JsonStart();

    private static string PathForEach(string path) => $"{{ \"rule-$($_.PointCount){Path.GetExtension(path)}\" }}";
}
