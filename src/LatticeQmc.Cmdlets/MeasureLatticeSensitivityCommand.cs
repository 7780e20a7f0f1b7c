using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Estimates how much of each output's variance is due to each input: first-order and total Sobol' indices.
/// </summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeSensitivity")]
[OutputType(typeof(LatticeSensitivity))]
public sealed class MeasureLatticeSensitivityCommand : ModelCmdlet
{
    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule ?? Integrand, () =>
    {
        ModelInputs inputs = RequireInputs();
        ModelRequest request = NewModelRequest() with { Rule = Rule };
        Sensitivity.Check(inputs, request);
        LatticeSensitivity[] indices = Sample(inputs, placement: null, (sampler, seed, execution) =>
            Sensitivity.Run(inputs, request with { Seed = seed }, sampler, execution));
        WriteObject(indices, enumerateCollection: true);
    });
}
