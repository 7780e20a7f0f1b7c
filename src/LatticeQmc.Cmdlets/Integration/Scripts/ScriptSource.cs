using System.Diagnostics.CodeAnalysis;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A script block as text that any runspace can compile, with each $using: turned into a variable of its own.
/// </summary>
internal sealed class ScriptSource
{
    public const string UsingPrefix = "__using_";

    private static readonly string[] CommandsWithUsing =
        ["Invoke-Command", "icm", "Start-Job", "sajb", "Start-ThreadJob"];

    private readonly Dictionary<string, string> _usings = new(StringComparer.OrdinalIgnoreCase);

    public ScriptSource(ScriptBlock block)
    {
        File = block.Ast.Extent.File;
        Rewrite(StandAlone(block));

        // From the end, so that the places of those still to come stay true.
        IEnumerable<UsingExpressionAst> uses = Ast.Descendants<UsingExpressionAst>().Where(RunsHere);
        foreach (UsingExpressionAst use in uses.OrderByDescending(use => use.Extent.StartOffset))
        {
            VariableExpressionAst variable = UsingExpressionAst.ExtractUsingVariable(use);
            string name = UsingPrefix + string.Concat(variable.VariablePath.UserPath.Select(AsPartOfName));
            _usings[name] = variable.VariablePath.UserPath;
            string replacement = variable.Splatted ? $"@{name}" : $"${{{name}}}";
            Rewrite(Text[..variable.Extent.StartOffset] + replacement + Text[variable.Extent.EndOffset..]);
        }

        if (block.Ast is FunctionDefinitionAst { IsFilter: true } && Ast.EndBlock is { Unnamed: true })
        {
            Rewrite($"{Text[..BodyStart]} process {{{Text[BodyStart..]}}}");
        }
    }

    /// <summary>The "using namespace" lines of its file, and then the block in braces.</summary>
    public string Text { get; private set; }

    /// <summary>The file that it was written in, which gives it its $PSScriptRoot.</summary>
    public string? File { get; }

    public ScriptBlockAst Ast { get; private set; }

    /// <summary>The place in the text after the opening brace and any parameters.</summary>
    public int BodyStart => Ast.ParamBlock?.Extent.EndOffset ?? Ast.Extent.StartOffset + 1;

    /// <summary>The new variables, each with the name that stood after "$using:".</summary>
    public IReadOnlyDictionary<string, string> Usings => _usings;

    /// <summary>
    /// False inside a job or a remote command that the script itself starts, where $using: is that command's business.
    /// </summary>
    public static bool RunsHere(Ast node) =>
        !node.Ancestors()
            .Any(above => above is ScriptBlockExpressionAst { Parent: CommandAst command } && RunsElsewhere(command));

    public ScriptBlock Compile(string text) => Parse(text).GetScriptBlock();

    private static bool RunsElsewhere(CommandAst command) =>
        CommandsWithUsing.Contains(command.GetCommandName(), StringComparer.OrdinalIgnoreCase)
        || command.CommandElements.OfType<CommandParameterAst>()
            .Any(parameter => parameter.ParameterName.Equals("Parallel", StringComparison.OrdinalIgnoreCase));

    private static string AsPartOfName(char letter) =>
        char.IsLetterOrDigit(letter) || letter == '_' ? $"{letter}" : $"_{(int)letter}_";

    private static string StandAlone(ScriptBlock block)
    {
        var file = block.Ast.Ancestors().LastOrDefault(block.Ast) as ScriptBlockAst;
        UsingStatementAst[] usingLines = [.. file?.UsingStatements ?? Enumerable.Empty<UsingStatementAst>()];
        string namespaces = string.Concat(usingLines
            .Where(line => line.UsingStatementKind == UsingStatementKind.Namespace)
            .Select(line => $"using namespace {line.Name.Value}; "));
        IScriptExtent? opening = block.Ast.Parent is null ? usingLines.LastOrDefault()?.Extent : null;
        string body = opening is null ? block.ToString() : block.Ast.Extent.Text[opening.EndOffset..];

        // Blank lines keep the line numbers in error messages true.
        string lines = new('\n', Math.Max(0, (opening?.EndLineNumber ?? block.Ast.Extent.StartLineNumber) - 1));
        return $"{namespaces}{lines}{{{body}\n}}";
    }

    private ScriptBlockAst Parse(string text) =>
        Parser.ParseInput(text, File, out _, out _).Descendants<ScriptBlockExpressionAst>().First().ScriptBlock;

    [MemberNotNull(nameof(Text), nameof(Ast))]
    private void Rewrite(string text) => (Text, Ast) = (text, Parse(text));
}
