using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Gives the mean of each output of a run or a table, or of values computed at a rule's points.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeIntegral", DefaultParameterSetName = Question.Set)]
[OutputType(typeof(LatticeEstimate))]
public sealed class MeasureLatticeIntegralCommand : InputCmdlet, IQuestionParameters
{
    private const string RuleSet = "Rule";

    private IPipelineReader _reader = null!;

    /// <summary>The rule whose points were evaluated.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = RuleSet)]
    [RuleArgument]
    public LatticeRule Rule { get; set; } = null!;

    /// <summary>Runs, or the rows of a table. For a rule, records with a ShiftIndex, an Index and a Value.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>Files that together hold a table.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Path { get; set; }

    /// <summary>The columns that hold values, each of which gives an estimate; Value unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Property { get; set; }

    /// <summary>The transform that the points had, which decides the guarantee.</summary>
    [Parameter(ParameterSetName = RuleSet)]
    [Choice<PointTransform>]
    public PointTransform? Transform { get; set; }

    /// <summary>The level that was evaluated.</summary>
    [Parameter(ParameterSetName = RuleSet)]
    [Alias("N")]
    [WholeNumber(2)]
    public long? PointCount { get; set; }

    /// <summary>How many shifts there should be.</summary>
    [Parameter(ParameterSetName = RuleSet)]
    [WholeNumber(1, RandomShift.CountLimit)]
    public int? ShiftCount { get; set; }

    /// <summary>The points came from -NoShift or -Shift, so there is no guarantee.</summary>
    [Parameter(ParameterSetName = RuleSet)]
    public SwitchParameter FixedShift { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() =>
        _reader = Rule is null ? new Question(this, this, Answer).Begin() : new RuleValues(this);

    /// <inheritdoc/>
    protected override void ProcessRecord() => _reader.Process();

    /// <inheritdoc/>
    protected override void EndProcessing() => _reader.End();

    private IEnumerable<object> Answer(Subject subject, Execution execution)
    {
        subject.CheckVolume();
        RunHeader? run = subject.Run;
        return Means.Of(subject.Study, execution)
            .Select(mean => mean with { Name = run?.Name, Seed = run?.Seed, Converged = run?.Converged });
    }
}
