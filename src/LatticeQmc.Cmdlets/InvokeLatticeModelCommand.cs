using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Evaluates a model at well-spread points, and keeps the values for any question.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "LatticeModel", DefaultParameterSetName = FunctionSet)]
[OutputType(typeof(LatticeRun))]
public sealed class InvokeLatticeModelCommand : ModelCmdlet, IFailureParameters
{
    /// <summary>Stops when the interval of every mean is within this fraction of its estimate.</summary>
    [Parameter]
    [RealNumber]
    public double? RelativeTolerance { get; set; }

    /// <summary>A label for the run and its answers.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    /// <summary>How the points are chosen; the checkpoint's method or else the newest, unless given.</summary>
    [Parameter]
    [Choice<RunMethod>]
    public RunMethod? Method { get; set; }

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
    protected override void ProcessRecord() => Attempt(Integrand, () =>
    {
        RunMethod method = Method ?? StoredMethod() ?? RunMethods.Newest;
        var call = new ModelCall(this) { Method = method.ToString(), Name = Name };
        ModelInputs inputs = call.RequireInputs();
        ModelRequest request = call.Request with { RelativeTolerance = RelativeTolerance };
        ModelRun.Check(inputs, request, Output?.Length ?? 1);
        Study? reached = null;
        RunData Evaluate(Sampler sampler, long seed, Execution execution)
        {
            request = request with { Seed = seed };
            (Study study, bool? converged) =
                ModelRun.Run(inputs, request, method, sampler, execution, level => reached = level.Study);
            return new(new(method, seed, inputs, sampler.Outputs) { Name = Name, Converged = converged }, study)
            {
                Errors = sampler.Failures.ToDictionary(failure => failure.Position, failure => failure.Message),
            };
        }

        RunData run = Interruption.Guard(this, () => call.Sample(inputs, Evaluate), () => Reached(reached));
        WarnOfFailures(run);
        WriteObject(new LatticeRun(run));
    });

    private RunMethod? StoredMethod() => CheckpointPath is null ? null : RunCheckpoint.MethodOf(
        new(nameof(CheckpointPath), FilePaths.Literal(this, nameof(CheckpointPath), CheckpointPath)),
        CreateExecution());

    private IEnumerable<string> Reached(Study? study) => Interruption.Describe(study).Append(
        CheckpointPath is null
            ? "The evaluations are not kept. With -CheckpointPath they would be."
            : $"The same command resumes the run, and Import-LatticeRun '{CheckpointPath}' reads it as it is.");

    private void WarnOfFailures(RunData run)
    {
        if (run.Errors.Count > 0)
        {
            string count = FormattableString.Invariant($"{run.Errors.Count} of {run.Count} evaluations failed");
            string first = run.Errors.MinBy(error => error.Key).Value;
            WriteWarning($"{count}, and the run's Failures lists them. The first: {first}");
        }
    }
}
