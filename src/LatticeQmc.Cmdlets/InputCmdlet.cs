using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The parameters that say what a function's inputs are, for every cmdlet that makes points or takes their values.
/// </summary>
public abstract class InputCmdlet : LatticeCmdlet
{
    /// <summary>Names and distributions: a dictionary, the records of a table, or the path of one.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Variable { get; set; }

    /// <summary>Rank correlations between the variables: pairs, or a labelled matrix.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Correlation { get; set; }

    /// <summary>The kind of distribution for the rows of a table that name none.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DefaultDistribution { get; set; }

    /// <summary>The lower ends of a box.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? LowerLimit { get; set; }

    /// <summary>The upper ends of a box.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? UpperLimit { get; set; }

    /// <summary>The covariance matrix of normal variables.</summary>
    [Parameter]
    [Alias("C", "Co")]
    [ValidateNotNull]
    public object? Covariance { get; set; }

    /// <summary>Their means.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Mean { get; set; }

    /// <summary>The number of variables of the unit cube, or of a box.</summary>
    [Parameter]
    [Alias("D")]
    [WholeNumber(1, Limits.Dimension)]
    public int? Dimension { get; set; }

    /// <summary>Null when none of these parameters is given.</summary>
    internal ModelInputs? ReadInputs(int? ruleDimension) => new InputArgument(this)
    {
        Variable = Variable,
        Correlation = Correlation,
        DefaultDistribution = DefaultDistribution,
        LowerLimit = LowerLimit,
        UpperLimit = UpperLimit,
        Covariance = Covariance,
        Mean = Mean,
        Dimension = Dimension,
    }.ToInputs(ruleDimension);
}
