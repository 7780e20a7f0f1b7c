using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Builds a rule by Gilbert, Kuo and Sloan's iterated CBC.</summary>
[Cmdlet(VerbsCommon.Find, "OptimalLambda")]
[OutputType(typeof(LatticeRule))]
public sealed class FindOptimalLambdaCommand : ConstructionCmdlet
{
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [RealNumber(AllowEmpty = true, IsScalar = true)]
    public double? InitialLambda { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [RealNumber(AllowEmpty = true, IsScalar = true)]
    public double? Tolerance { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [WholeNumber(1, int.MaxValue, AllowEmpty = true, IsScalar = true)]
    public int? MaximumIteration { get; set; }

    private protected override Construction Prepare(Arguments given)
    {
        var options = new IteratedCbcOptions
        {
            InitialLambda = given.Get<double?>(nameof(InitialLambda)),
            Tolerance = given.Get<double?>(nameof(Tolerance)),
            MaximumIteration = given.Get<int?>(nameof(MaximumIteration)),
        };
        return this.ForPaper(given, IteratedCbc.Build, options);
    }
}
