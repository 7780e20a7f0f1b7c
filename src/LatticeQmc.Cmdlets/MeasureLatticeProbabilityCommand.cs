using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Gives the chance that an output passes a limit: from a run, a table, or the function itself.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeProbability", DefaultParameterSetName = Question.Set)]
[OutputType(typeof(LatticeProbability))]
public sealed class MeasureLatticeProbabilityCommand : ModelCmdlet, IQuestionParameters, IFailureParameters
{
    private Question? _question;
    private Threshold[] _thresholds = [];

    /// <summary>The event is a value strictly above this. Several give an answer each.</summary>
    [Parameter]
    [RealNumber]
    [ValidateNotNullOrEmpty]
    public double[]? Above { get; set; }

    /// <summary>The event is a value strictly below this, and with -Above a value between the two.</summary>
    [Parameter]
    [RealNumber]
    [ValidateNotNullOrEmpty]
    public double[]? Below { get; set; }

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

    /// <summary>Stops when the interval is within this fraction of the estimate.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [RealNumber]
    public double? RelativeTolerance { get; set; }

    /// <summary>A label for the answers.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    /// <summary>Records a point whose evaluation fails, and goes on.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    public SwitchParameter SkipFailure { get; set; }

    /// <summary>The further tries for a point that fails.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [WholeNumber(0, IFailureParameters.MostRetries)]
    public int MaximumRetryCount { get; set; }

    /// <summary>The limit for one call of the function.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [RealNumber]
    public double? TimeoutSeconds { get; set; }

    /// <summary>Resumes the checkpoint although the function has changed.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    public SwitchParameter TrustCheckpoint { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        Require(() => _thresholds = ReadThresholds());
        _question = Integrand is null ? new Question(this, this, Answer).Begin() : null;
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _question?.Process();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (_question is null)
        {
            Attempt(Integrand, AskFunction);
        }
        else
        {
            _question.End();
        }
    }

    private Threshold[] ReadThresholds()
    {
        int count = Math.Max(Above?.Length ?? 1, Below?.Length ?? 1);
        if (Above is not null && Below is not null && Above.Length != Below.Length)
        {
            throw new LatticeInputException(
                nameof(Below),
                $"it has {Below.Length} limits, and -Above has {Above.Length}.",
                $"Together they mean a value between each pair, so give as many of each.");
        }

        if (count > 1 && Integrand is not null)
        {
            throw new LatticeInputException(
                Above is null ? nameof(Below) : nameof(Above),
                $"{count} limits are given, and a function's points are chosen for one.",
                $"Give one limit, or ask a run of Invoke-LatticeModel about several.");
        }

        Threshold[] thresholds = [.. Enumerable.Range(0, count).Select(at => new Threshold(Above?[at], Below?[at]))];
        Array.ForEach(thresholds, threshold => threshold.Check());
        return thresholds;
    }

    private IEnumerable<object> Answer(Subject subject, Execution execution) => _thresholds
        .SelectMany(threshold => Chance.Of(subject.Study, threshold, execution))
        .Select(chance => chance with { Name = subject.Run?.Name, Seed = subject.Run?.Seed });

    private void AskFunction()
    {
        var call = new ModelCall(this) { Method = RunCheckpoint.RareEventMethod, Name = Name };
        ModelInputs inputs = call.RequireInputs();
        ModelRequest request = call.Request with { RelativeTolerance = RelativeTolerance };
        RareEvent.Check(inputs, request);
        LatticeProbability[] chances = call.Sample(inputs, (sampler, seed, execution) =>
            RareEvent.Run(inputs, request with { Seed = seed }, _thresholds[0], sampler, execution));
        WriteObject(chances.Select(chance => chance with { Name = Name }), enumerateCollection: true);
    }
}
