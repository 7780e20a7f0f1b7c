using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A sequence from a formula, a number, an array, a script block or a file. Declare its parameter as <c>object</c>.
/// </summary>
internal static class SequenceArgument
{
    /// <summary>The sequence, or null when it was not given.</summary>
    public static Sequence? ToSequence(LatticeCmdlet cmdlet, string parameter, object? value) =>
        Argument.Unwrap(value) switch
        {
            _ when Argument.IsEmpty(value) => null,
            ScriptBlock script => ScriptSequence.Create(parameter, script),
            FileSystemInfo file => SequenceFile.Read(parameter, file.FullName, cmdlet.CreateExecution()),
            PathInfo path => SequenceFile.Read(parameter, path.ProviderPath, cmdlet.CreateExecution()),
            string text => FromTextOrFile(cmdlet, parameter, text),
            object[] and [0, int and > 0] => FromPairOrDecimal(cmdlet, parameter, value),
            _ => FromData(parameter, value),
        };

    /// <summary>The forms that run no script and read no file: a formula, a number or a list.</summary>
    public static Sequence FromData(string parameter, object? value) => Argument.Unwrap(value) switch
    {
        string text => FromText(parameter, text),
        RoundedTerms ofRule => Sequence.FromValues(parameter, ofRule.Exact),
        _ when Argument.AsList(value) is { } items => FromList(parameter, items),
        _ when NumberArgument.TryGetReal(value, out Wide constant) => Sequence.Constant(parameter, constant),
        _ => throw new LatticeInputException(
            parameter,
            $"{Argument.Describe(value)} is not a sequence.",
            $"Give a formula such as 'j^-2', a number, an array, a script block or a file."),
    };

    /// <summary>
    /// Without quotes, PowerShell makes 0,5 an array. That is a valid sequence, but seldom what was meant.
    /// </summary>
    private static Sequence FromPairOrDecimal(PSCmdlet cmdlet, string parameter, object? pair)
    {
        const string Remedy = "For one decimal number, write a point, as in 0.5.";
        cmdlet.WriteWarning($"-{parameter} is read as two values, the first of them 0. {Remedy}");
        return FromData(parameter, pair);
    }

    /// <summary>A formula wins, so that a stray file named j cannot change a result. That file is ./j.</summary>
    private static Sequence FromTextOrFile(LatticeCmdlet cmdlet, string parameter, string text)
    {
        try
        {
            return FromText(parameter, text);
        }
        catch (LatticeInputException)
            when (LooksLikePath(text)
                || File.Exists(Path.Join(cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath, text)))
        {
            return SequenceFile.Read(parameter, FilePaths.Literal(cmdlet, parameter, text), cmdlet.CreateExecution());
        }
    }

    /// <summary>Decides whether text that is no formula is reported as a broken formula or as a missing file.</summary>
    private static bool LooksLikePath(string text) =>
        text is ['/' or '\\' or '~', ..] or ['.', '.' or '/' or '\\', ..]
        || text.Contains(":/", StringComparison.Ordinal)
        || text.Contains(":\\", StringComparison.Ordinal)
        || (Path.GetExtension(text) is ['.', _, _, ..] extension && extension.Skip(1).All(char.IsAsciiLetter));

    private static Sequence FromText(string parameter, string text)
    {
        // A German Export-Csv writes '0,5'. Any other comma, as in '1,5', may as well part two values.
        if (text.TrimStart().StartsWith("0,", StringComparison.Ordinal)
            && NumberText.TryParse(text, out Wide constant, ','))
        {
            return Sequence.Constant(parameter, constant);
        }

        string[] words = Argument.Words(text);
        bool isList = words.Length > 1
            && Array.TrueForAll(words, word => char.IsAsciiDigit(word[0]) && NumberText.TryParse(word, out _));
        return isList ? FromList(parameter, words) : Formula.Parse(parameter, text);
    }

    private static Sequence FromList(string parameter, IEnumerable items)
    {
        List<Wide> terms = [];
        foreach (object? item in items)
        {
            terms.Add(NumberArgument.TryGetReal(item, out Wide term)
                ? term
                : throw new LatticeInputException(
                    parameter,
                    $"the value at index {terms.Count + 1} is {Argument.Describe(item)}.",
                    $"{NumberArgument.RealRemedy}"));
        }

        return Sequence.FromValues(parameter, terms);
    }
}
