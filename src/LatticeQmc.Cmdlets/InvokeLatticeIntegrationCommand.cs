using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Integrates a function with a randomly shifted rule: the user's, or one that is built for the function.
/// </summary>
[Cmdlet(VerbsLifecycle.Invoke, "LatticeIntegration", DefaultParameterSetName = FunctionSet)]
[OutputType(typeof(LatticeEstimate))]
public sealed class InvokeLatticeIntegrationCommand : ModelCmdlet
{
    /// <summary>The rule whose points are used. Without one, they are chosen for the function.</summary>
    [Parameter(ValueFromPipeline = true)]
    [RuleArgument]
    [ValidateNotNull]
    public override LatticeRule? Rule { get; set; }

    /// <summary>The number of independent shifts.</summary>
    [Parameter]
    [WholeNumber(1, RandomShift.CountLimit)]
    public override int ShiftCount { get; set; } = IntegrationRequest.DefaultShiftCount;

    /// <summary>The map applied after the shift; the rule's own unless given.</summary>
    [Parameter]
    [Choice<PointTransform>]
    public PointTransform Transform { get; set; }

    /// <summary>Stops at the first level whose intervals are within this fraction of their estimates.</summary>
    [Parameter]
    [RealNumber]
    public double? RelativeTolerance { get; set; }

    /// <summary>A label for the estimates; the rule's unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    /// <summary>Emits the estimates of every level on the way, and not only the last.</summary>
    [Parameter]
    public SwitchParameter PerLevel { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule ?? Integrand, () =>
    {
        var output = new EstimateOutput(this, Name);
        LatticeEstimate[] estimates = Interruption.Guard(
            this,
            () => Rule is null ? WithoutRule(output) : WithRule(Rule, output),
            () => Interruption.Describe(output.Reached));
        output.Write(estimates, PerLevel);
    });

    private LatticeEstimate[] WithRule(LatticeRule rule, EstimateOutput output)
    {
        var request = new IntegrationRequest(Seed: 0, ShiftCount, IfGiven(nameof(Transform), Transform))
        {
            Inputs = ReadInputs(rule.Dimension),
            AbsoluteTolerance = AbsoluteTolerance,
            RelativeTolerance = RelativeTolerance,
            MaximumEvaluation = MaximumEvaluation,
            BoundsEveryLevel = PerLevel,
        };
        Placement placement = Integrator.Check(rule, request).Placement;
        return new ModelCall(this) { Placement = placement }.Sample(placement.Inputs, (sampler, seed, execution) =>
            Integrator.Run(rule, request with { Seed = seed }, sampler, execution, output.AddLevel));
    }

    private LatticeEstimate[] WithoutRule(EstimateOutput output)
    {
        if (IfGiven(nameof(Transform), Transform) is not null)
        {
            throw new LatticeInputException(
                nameof(Transform),
                $"without -Rule the transform is chosen for the function, so {Transform} cannot be.",
                $"Leave it out. For normal variables, give -Variable or -Covariance.");
        }

        var call = new ModelCall(this);
        ModelInputs inputs = call.RequireInputs();
        ModelRequest request = call.Request with
        {
            RelativeTolerance = RelativeTolerance,
            ShiftCount = IfGiven(nameof(ShiftCount), ShiftCount),
        };
        BlackBox.Check(inputs, request);
        return call.Sample(inputs, (sampler, seed, execution) =>
            BlackBox.Run(inputs, request with { Seed = seed }, sampler, execution, output.AddLevel));
    }
}
