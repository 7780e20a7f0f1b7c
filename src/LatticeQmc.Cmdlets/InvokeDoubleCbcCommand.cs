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

    private protected override Construction Prepare(Arguments given)
    {
        var options = new DoubleCbcOptions
        {
            OrderWeight = given.Sequence(nameof(OrderWeight)),
            FirstWeight = given.Get<double?>(nameof(FirstWeight)),
            OptimizeFirstWeight = given.IsOn(nameof(OptimizeFirstWeight)),
        };
        return this.ForPaper(given, DoubleCbc.Build, options);
    }
}
