using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// What the cmdlets that evaluate a function share: the function, where it runs, its budget and its checkpoint.
/// </summary>
public abstract class ModelCmdlet : InputCmdlet
{
    private const int MostThreads = 1024;
    private const int LargestBatch = 1 << 24;

    /// <summary>The rule whose points are used. Without one, they are chosen for the function.</summary>
    [Parameter(ValueFromPipeline = true)]
    [RuleArgument]
    [ValidateNotNull]
    public LatticeRule? Rule { get; set; }

    /// <summary>A script block, or a method or delegate that takes a double[].</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Integrand { get; set; } = null!;

    /// <summary>Names for the numbers in an array or a line of text, or the fields to take from a record.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Output { get; set; }

    /// <summary>The most points that one call gets, as an array of points.</summary>
    [Parameter]
    [WholeNumber(1, LargestBatch)]
    public int? BatchSize { get; set; }

    /// <summary>The number of independent shifts.</summary>
    [Parameter]
    [WholeNumber(1, RandomShift.CountLimit)]
    public int ShiftCount { get; set; } = IntegrationRequest.DefaultShiftCount;

    /// <summary>Fixes the points. Without it, the checkpoint's is used, or one is drawn.</summary>
    [Parameter]
    [WholeNumber(0)]
    public long? Seed { get; set; }

    /// <summary>Stops at the first level whose intervals have at most this half-width.</summary>
    [Parameter]
    [RealNumber]
    public double? AbsoluteTolerance { get; set; }

    /// <summary>The most evaluations, a pilot's included.</summary>
    [Parameter]
    [WholeNumber(1)]
    public long? MaximumEvaluation { get; set; }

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

    /// <summary>
    /// The request of a method that chooses its own points. Its seed is settled by <see cref="Sample"/>.
    /// </summary>
    private protected ModelRequest NewModelRequest() => new(Seed: 0)
    {
        AbsoluteTolerance = AbsoluteTolerance,
        MaximumEvaluation = MaximumEvaluation,
        ShiftCount = IfGiven(nameof(ShiftCount), ShiftCount),
    };

    private protected ModelInputs RequireInputs() => ReadInputs(ruleDimension: null) ?? throw new LatticeInputException(
        nameof(Variable),
        $"nothing says what the function's inputs are.",
        $"Give -Variable, a box (-LowerLimit and -UpperLimit), -Covariance, or -Dimension for the unit cube.");

    /// <summary>Sets up the evaluators and the checkpoint, runs a method on them, and closes both.</summary>
    /// <param name="inputs">What the function gets.</param>
    /// <param name="placement">The rule whose own points are evaluated, or null when the method chooses them.</param>
    /// <param name="method">Gets the seed too, which may be the checkpoint's.</param>
    private protected T Sample<T>(ModelInputs inputs, Placement? placement, Func<Sampler, long, Execution, T> method)
    {
        Execution execution = CreateExecution(ThrottleLimit);
        var shape = new ModelShape(inputs, new(Output), BatchSize);
        var integrand = Cmdlets.Integrand.From(Integrand, shape, execution);
        shape = shape with { IsPlainlyConstant = integrand.IsPlainlyConstant };
        Evaluator[] evaluators = Session is null
            ? integrand.OnThisMachine(ThrottleLimit, this)
            : integrand.InSessions(Session, this);
        long seed = Seed ?? RandomShift.DrawSeed();
        using Checkpoint? checkpoint = CheckpointPath is null ? null : Checkpoint.Open(
            FilePaths.Literal(this, nameof(CheckpointPath), CheckpointPath),
            CheckpointHeader.Of(placement, seed, shape, integrand.Describe()),
            isSeedFree: Seed is null,
            execution);
        seed = checkpoint?.Seed ?? seed;
        using var sampler = new Sampler(evaluators, shape, seed, checkpoint, execution);
        return method(sampler, seed, execution);
    }
}
