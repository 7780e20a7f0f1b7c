using System.Diagnostics.CodeAnalysis;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>A script block as text that any runspace can compile, with each $using: turned into a variable of its own.</summary>
internal sealed class ScriptSource
{
    private static readonly string[] CommandsWithUsing = ["Invoke-Command", "icm", "Start-Job", "sajb", "Start-ThreadJob"];

    private readonly Dictionary<string, string> _usings = new(StringComparer.OrdinalIgnoreCase);

    public ScriptSource(ScriptBlock block)
    {
        File = block.Ast.Extent.File;
        UsingStatementAst[] usingLines = [.. (block.Ast.Ancestors().LastOrDefault(block.Ast) as ScriptBlockAst)?.UsingStatements ?? Enumerable.Empty<UsingStatementAst>()];
        string namespaces = string.Concat(usingLines.Where(line => line.UsingStatementKind == UsingStatementKind.Namespace).Select(line => $"using namespace {line.Name.Value}; "));
        IScriptExtent? opening = block.Ast.Parent is null ? usingLines.LastOrDefault()?.Extent : null;

        // Blank lines keep the line numbers in error messages true.
        string lines = new('\n', Math.Max(0, (opening?.EndLineNumber ?? block.Ast.Extent.StartLineNumber) - 1));
        Rewrite($"{namespaces}{lines}{{{(opening is null ? block.ToString() : block.Ast.Extent.Text[opening.EndOffset..])}\n}}");
        foreach (UsingExpressionAst use in Ast.Descendants<UsingExpressionAst>().Where(IsOurs).OrderByDescending(use => use.Extent.StartOffset))
        {
            VariableExpressionAst variable = UsingExpressionAst.ExtractUsingVariable(use);
            string name = "__using_" + string.Concat(variable.VariablePath.UserPath.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? $"{letter}" : $"_{(int)letter}_"));
            _usings[name] = variable.VariablePath.UserPath;
            Rewrite(Text[..variable.Extent.StartOffset] + (variable.Splatted ? $"@{name}" : $"${{{name}}}") + Text[variable.Extent.EndOffset..]);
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

    public ScriptBlock Compile(string text) => Parse(text).GetScriptBlock();

    /// <summary>Inside a job or a remote command that the script itself starts, $using: is that command's business.</summary>
    private static bool IsOurs(UsingExpressionAst use) => !use.Ancestors().Any(node => node is ScriptBlockExpressionAst { Parent: CommandAst command }
        && (CommandsWithUsing.Contains(command.GetCommandName(), StringComparer.OrdinalIgnoreCase)
            || command.CommandElements.OfType<CommandParameterAst>().Any(parameter => parameter.ParameterName.Equals("Parallel", StringComparison.OrdinalIgnoreCase))));

    private ScriptBlockAst Parse(string text) => Parser.ParseInput(text, File, out _, out _).Descendants<ScriptBlockExpressionAst>().First().ScriptBlock;

    [MemberNotNull(nameof(Text), nameof(Ast))]
    private void Rewrite(string text) => (Text, Ast) = (text, Parse(text));
}
