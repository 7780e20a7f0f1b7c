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

        // Blank lines keep the line numbers in error messages true.
        string text = new string('\n', Math.Max(0, block.Ast.Extent.StartLineNumber - 1)) + block;
        ScriptBlockAst ast = Parse(text);
        foreach (UsingExpressionAst use in ast.Descendants<UsingExpressionAst>().Where(IsOurs).OrderByDescending(use => use.Extent.StartOffset))
        {
            VariableExpressionAst variable = UsingExpressionAst.ExtractUsingVariable(use);
            string name = "__using_" + string.Concat(variable.VariablePath.UserPath.Select(letter => char.IsLetterOrDigit(letter) ? $"{letter}" : $"_{(int)letter}_"));
            _usings[name] = variable.VariablePath.UserPath;
            text = text[..variable.Extent.StartOffset] + (variable.Splatted ? $"@{name}" : $"${{{name}}}") + text[variable.Extent.EndOffset..];
        }

        if (block.Ast is FunctionDefinitionAst { IsFilter: true } && ast.EndBlock is { Unnamed: true })
        {
            int body = Parse(text).ParamBlock?.Extent.EndOffset ?? 0;
            text = $"{text[..body]} process {{{text[body..]}\n}}";
        }

        (Text, Ast) = (text, Parse(text));
    }

    public string Text { get; }

    /// <summary>The file that it was written in, which gives it its $PSScriptRoot.</summary>
    public string? File { get; }

    public ScriptBlockAst Ast { get; }

    /// <summary>The new variables, each with the name that stood after "$using:".</summary>
    public IReadOnlyDictionary<string, string> Usings => _usings;

    public ScriptBlock Compile(string text) => Parse(text).GetScriptBlock();

    /// <summary>Inside a job or a remote command that the script itself starts, $using: is that command's business.</summary>
    private static bool IsOurs(UsingExpressionAst use) => !use.Ancestors().Any(node => node is ScriptBlockExpressionAst { Parent: CommandAst command }
        && (CommandsWithUsing.Contains(command.GetCommandName(), StringComparer.OrdinalIgnoreCase)
            || command.CommandElements.OfType<CommandParameterAst>().Any(parameter => parameter.ParameterName.Equals("Parallel", StringComparison.OrdinalIgnoreCase))));

    private ScriptBlockAst Parse(string text) => Parser.ParseInput(text, File, out _, out _);
}
