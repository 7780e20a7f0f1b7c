using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>Offers the figures that fall as the number of points grows.</summary>
internal sealed class FigureCompleter : IArgumentCompleter
{
    private static readonly string[] Names =
    [
        nameof(LatticeBound.ErrorBound),
        nameof(LatticeBound.MaximumError),
        nameof(LatticeBound.WeightedBound),
        nameof(LatticeBound.WorstCaseError),
        nameof(LatticeBound.AttainedError),
        nameof(LatticeBound.TheoreticalBound),
    ];

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters) =>
        Names.Where(name => name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));
}
