using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Estimates how much of each output's variance is due to each input: first-order and total Sobol' indices.
/// </summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeSensitivity", DefaultParameterSetName = Question.Set)]
[OutputType(typeof(LatticeSensitivity))]
public sealed class MeasureLatticeSensitivityCommand : ModelCmdlet, IQuestionParameters
{
    private Question? _question;

    /// <summary>The rule whose points are used. Without one, they are chosen for the function.</summary>
    [Parameter(ValueFromPipeline = true, ParameterSetName = FunctionSet)]
    [RuleArgument]
    [ValidateNotNull]
    public override LatticeRule? Rule { get; set; }

    /// <summary>The number of independent shifts.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [WholeNumber(1, RandomShift.CountLimit)]
    public override int ShiftCount { get; set; } = ModelRequest.DefaultShiftCount;

    /// <summary>Runs, or the rows of a table.</summary>
    [Parameter(ValueFromPipeline = true, ParameterSetName = Question.Set)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>Files that together hold a table.</summary>
    [Parameter(ParameterSetName = Question.Set)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Path { get; set; }

    /// <summary>The outputs to ask about.</summary>
    [Parameter(ParameterSetName = Question.Set)]
    [ValidateNotNullOrEmpty]
    public string[]? Property { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() =>
        _question = Integrand is null ? new Question(this, this, Answer).Begin() : null;

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        if (_question is null)
        {
            Attempt(Rule ?? Integrand, AskFunction);
        }
        else
        {
            _question.Process();
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing() => _question?.End();

    private IEnumerable<object> Answer(Subject subject, Execution execution) => Importance.Of(subject.Study, execution)
        .Select(index => index with { Name = subject.Run?.Name, Seed = subject.Run?.Seed ?? 0 });

    private void AskFunction()
    {
        var call = new ModelCall(this);
        ModelInputs inputs = call.RequireInputs();
        ModelRequest request = call.Request with { Rule = Rule, ShiftCount = IfGiven(nameof(ShiftCount), ShiftCount) };
        Sensitivity.Check(inputs, request);
        LatticeSensitivity[] reached = [];
        LatticeSensitivity[] indices = Interruption.Guard(
            this,
            () => call.Sample(inputs, (sampler, seed, execution) =>
                Sensitivity.Run(inputs, request with { Seed = seed }, sampler, execution, level => reached = level)),
            () => Interruption.Describe(reached));
        WriteObject(indices, enumerateCollection: true);
    }
}
