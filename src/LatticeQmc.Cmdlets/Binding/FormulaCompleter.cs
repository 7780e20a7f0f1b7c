using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>Offers common formulas. When none fits what is typed, null makes PowerShell go on to offer files.</summary>
internal sealed class FormulaCompleter : IArgumentCompleter
{
    private static readonly (string Formula, string Meaning)[] ByCoordinate =
    [
        ("j^-2", "Falls as the square of the coordinate's index"),
        ("j^-3", "Falls as the cube of the coordinate's index"),
        ("0.1*j^-2", "As j^-2, ten times smaller"),
        ("0.5^j", "Halves with each coordinate"),
        ("0.8^j", "Falls by a fifth with each coordinate"),
    ];

    private static readonly (string Formula, string Meaning)[] ByOrder =
    [
        ("(l!)^2", "The order bound for derivatives that grow as l!, since B is not squared for you"),
        ("l!", "The factorial of the order"),
        ("l", "The order itself"),
        ("1", "The same for every order"),
    ];

    public IEnumerable<CompletionResult>? CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        bool isByOrder = parameterName.StartsWith("Order", StringComparison.OrdinalIgnoreCase);
        string typed = wordToComplete.Trim('\'', '"');
        CompletionResult[] offers = [.. (isByOrder ? ByOrder : ByCoordinate)
            .Where(choice => choice.Formula.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(choice => new CompletionResult(
                $"'{choice.Formula}'",
                choice.Formula,
                CompletionResultType.ParameterValue,
                choice.Meaning))];
        return offers.Length > 0 ? offers : null;
    }
}
