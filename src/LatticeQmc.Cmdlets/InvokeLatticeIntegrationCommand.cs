using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>Integrates a function with a randomly shifted rule.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "LatticeIntegration")]
[OutputType(typeof(LatticeEstimate))]
public sealed class InvokeLatticeIntegrationCommand : LatticeCmdlet
{
    private const int MostThreads = 1024;

    /// <summary>The rule to integrate with.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [RuleArgument]
    public LatticeRule Rule { get; set; } = null!;

    /// <summary>A script block, or a method or delegate from double[] to double.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Integrand { get; set; } = null!;

    /// <summary>The number of independent shifts.</summary>
    [Parameter]
    [WholeNumber(1, RandomShift.CountLimit)]
    public int ShiftCount { get; set; } = IntegrationRequest.DefaultShiftCount;

    /// <summary>Fixes the shifts. Without it, the checkpoint's is used, or one is drawn.</summary>
    [Parameter]
    [WholeNumber(0)]
    public long? Seed { get; set; }

    /// <summary>The map applied after the shift.</summary>
    [Parameter]
    [Choice<PointTransform>]
    public PointTransform Transform { get; set; }

    /// <summary>Stops at the first level whose interval has at most this half-width.</summary>
    [Parameter]
    [RealNumber]
    public double? AbsoluteTolerance { get; set; }

    /// <summary>The same, as a fraction of the estimate.</summary>
    [Parameter]
    [RealNumber]
    public double? RelativeTolerance { get; set; }

    /// <summary>Threads for a delegate, or runspaces for a script block.</summary>
    [Parameter]
    [WholeNumber(1, MostThreads)]
    public int? ThrottleLimit { get; set; }

    /// <summary>Remote sessions that do the evaluations.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    /// <summary>A file that keeps finished work, from which the same command resumes.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CheckpointPath { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule, () =>
    {
        Execution execution = CreateExecution(ThrottleLimit);
        var request = new IntegrationRequest(Seed ?? RandomShift.DrawSeed(), ShiftCount, Transform)
        {
            AbsoluteTolerance = AbsoluteTolerance,
            RelativeTolerance = RelativeTolerance,
        };
        request.Check();
        var integrand = Cmdlets.Integrand.From(Integrand);
        integrand.CheckDimension(Rule.Dimension, execution);
        Evaluator[] evaluators = Session is null ? integrand.OnThisMachine(ThrottleLimit, this) : integrand.InSessions(Session, this);
        using Checkpoint? checkpoint = CheckpointPath is null ? null : Checkpoint.Open(
            FilePaths.Literal(this, nameof(CheckpointPath), CheckpointPath),
            CheckpointHeader.Of(Rule.Definition, request.Seed, Transform, integrand.Describe()),
            isSeedFree: Seed is null,
            execution);
        WriteObject(Integrator.Run(Rule, request with { Seed = checkpoint?.Seed ?? request.Seed }, evaluators, checkpoint, execution));
    });
}
