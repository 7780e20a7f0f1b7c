using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Gives the mean, the standard deviation and percentiles of each output, with their intervals.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeDistribution")]
[OutputType(typeof(LatticeStatistic))]
public sealed class MeasureLatticeDistributionCommand : InputCmdlet, IQuestionParameters
{
    private Question _question = null!;

    /// <summary>The percentiles that are wanted, each between 0 and 100.</summary>
    [Parameter(Position = 0)]
    [RealNumber]
    [ValidateNotNull]
    public double[] Percentile { get; set; } = [.. Spread.DefaultPercentiles];

    /// <summary>Runs, or the rows of a table.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>Files that together hold a table.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Path { get; set; }

    /// <summary>The outputs to ask about.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Property { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() =>
        _question = new Question(this, this, Answer).Begin(() => Spread.Check(Percentile));

    /// <inheritdoc/>
    protected override void ProcessRecord() => _question.Process();

    /// <inheritdoc/>
    protected override void EndProcessing() => _question.End();

    private IEnumerable<object> Answer(Subject subject, Execution execution) =>
        Spread.Of(subject.Study, Percentile, execution).Select(figure => figure with { Name = subject.Run?.Name });
}
