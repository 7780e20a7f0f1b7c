using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Builds a rule by Gilbert, Kuo and Sloan's double CBC.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "DoubleCbc")]
[OutputType(typeof(LatticeRule))]
public sealed class InvokeDoubleCbcCommand : ConstructionCmdlet
{
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? OrderWeight { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [RealNumber(AllowEmpty = true, IsScalar = true)]
    public double? FirstWeight { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [SwitchArgument]
    public SwitchParameter OptimizeFirstWeight { get; set; }

    private protected override Construction Prepare() => ForWholeProblem(DoubleCbc.Build, new DoubleCbcOptions
    {
        OrderWeight = ToSequence(nameof(OrderWeight), OrderWeight),
        FirstWeight = FirstWeight,
        OptimizeFirstWeight = OptimizeFirstWeight,
    });
}
