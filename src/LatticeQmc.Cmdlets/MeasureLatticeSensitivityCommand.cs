using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Estimates how much of each output's variance is due to each input: first-order and total Sobol' indices.
/// </summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeSensitivity", DefaultParameterSetName = FunctionSet)]
[OutputType(typeof(LatticeSensitivity))]
public sealed class MeasureLatticeSensitivityCommand : ModelCmdlet
{
    /// <summary>The rule whose points are used. Without one, they are chosen for the function.</summary>
    [Parameter(ValueFromPipeline = true, ParameterSetName = FunctionSet)]
    [RuleArgument]
    [ValidateNotNull]
    public LatticeRule? Rule { get; set; }

    /// <summary>The number of independent shifts.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [WholeNumber(1, RandomShift.CountLimit)]
    public int ShiftCount { get; set; } = ModelRequest.DefaultShiftCount;

    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule ?? Integrand, () =>
    {
        var call = new ModelCall(this);
        ModelInputs inputs = call.RequireInputs();
        ModelRequest request = call.Request with { Rule = Rule, ShiftCount = ShiftCount };
        Sensitivity.Check(inputs, request);
        LatticeSensitivity[] indices = call.Sample(inputs, (sampler, seed, execution) =>
            Sensitivity.Run(inputs, request with { Seed = seed }, sampler, execution));
        WriteObject(indices, enumerateCollection: true);
    });
}
