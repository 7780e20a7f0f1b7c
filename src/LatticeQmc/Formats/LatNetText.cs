using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>
/// The two layouts of earlier releases of LatNet Builder. Later ones write <see cref="LatticeText"/>.
/// </summary>
internal static partial class LatNetText
{
    private const StringComparison Comparison = StringComparison.OrdinalIgnoreCase;
    private const RegexOptions Words = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The rules in the text, or none if it is in neither layout.</summary>
    public static StoredRule[] Read(Source source, string text)
    {
        if (!text.Contains("Modulus", Comparison) && !text.Contains("Construction", Comparison))
        {
            return [];
        }

        if (OtherKind().Match(text) is { Success: true } other)
        {
            throw LatticeText.OtherPointSet(source, other.Value.Trim());
        }

        return MachineStart().IsMatch(text)
            ? [ReadMachine(source, text)]
            : [.. Sentence().Matches(text).Select(match => ReadSentence(source, text, match))];
    }

    /// <summary>
    /// output.txt and the console: n and the vector in one line. An embedded rule's n is a power, such as 2^10.
    /// </summary>
    private static StoredRule ReadSentence(Source source, string text, Match sentence)
    {
        int line = 1 + text.AsSpan(0, sentence.Index).Count('\n');
        long Whole(string word) => WholeNumberText.Read(source, new(line, word.Trim(), ""));
        if (!sentence.Groups["end"].Success)
        {
            throw source.Fault(line, $"ends before its vector does.", $"Get a whole copy of the file.");
        }

        long radix = Whole(sentence.Groups["base"].Value);
        bool isPower = sentence.Groups["level"].Success;
        long pointCount = isPower
            ? long.CreateSaturating(Math.Pow(radix, Whole(sentence.Groups["level"].Value)))
            : radix;
        long[] vector = Array.ConvertAll(sentence.Groups["vector"].Value.Split(','), Whole);
        return LatticeText.Rule(source, line, vector, pointCount) with { IsExtensible = isPower };
    }

    /// <summary>
    /// outputMachine.txt: the method, n, s, the base, the last level, the vector, the merit and the time.
    /// </summary>
    private static StoredRule ReadMachine(Source source, string text)
    {
        const int HeaderLines = 5;
        DataLine[] lines = [.. Lines(text).TakeWhile(line => !line.Comment.StartsWith("Merit", Comparison))];
        if (lines.Length <= HeaderLines)
        {
            throw source.Fault($"ends before its first component.", $"Get a whole copy of the file.");
        }

        long Whole(DataLine line) => WholeNumberText.Read(source, line);
        long[] vector = Array.ConvertAll(lines[HeaderLines..], Whole);
        if (Whole(lines[2]) != vector.Length)
        {
            throw source.Fault(
                lines[2].Number,
                $"says {Whole(lines[2])} dimensions, but the file holds {vector.Length} components.",
                $"Correct that line, or get a whole copy of the file.");
        }

        StoredRule rule = LatticeText.Rule(source, lines[1].Number, vector, Whole(lines[1]));
        return rule with { IsExtensible = Whole(lines[4]) > 0 };
    }

    private static IEnumerable<DataLine> Lines(string text) => text.ReplaceLineEndings("\n").Split('\n')
        .Select(line => line.Split("//", 2, StringSplitOptions.TrimEntries))
        .Select((parts, at) => new DataLine(at + 1, parts[0], parts.Length > 1 ? parts[1] : ""))
        .Where(line => line.Text.Length > 0 && line.Text[0] != '#');

    // Not in a comment, where a file of another layout may quote it.
    [GeneratedRegex(
        @"^[^#%\n]*?Ordinary\sLattice\W+Modulus\s*=\s*(?<base>[^\s^]+)(\^(?<level>\S+))?\s\W*"
            + @"Generating\svector\s*=\s*\[(?<vector>[^\[\]]*)(?<end>\])?",
        Words | RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex Sentence();

    [GeneratedRegex(@"^\s*Ordinary\s*//\s*Construction\smethod", Words | RegexOptions.NonBacktracking)]
    private static partial Regex MachineStart();

    [GeneratedRegex(
        @"Polynomial\sLattice\W+Modulus|\b(Polynomial|Sobol|Explicit)\s*//\s*Construction\smethod",
        Words | RegexOptions.NonBacktracking)]
    private static partial Regex OtherKind();
}
