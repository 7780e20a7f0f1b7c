using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Builds a rule by the direct construction or plain CBC, wraps a given vector, or extends a rule.</summary>
[Cmdlet(VerbsCommon.New, "LatticeRule")]
[OutputType(typeof(LatticeRule))]
public sealed class NewLatticeRuleCommand : ConstructionCmdlet
{
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [RealNumber(AllowEmpty = true, IsScalar = true)]
    public double? Tolerance { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Choice<FunctionSpace>]
    public FunctionSpace? Space { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [WholeNumber(int.MinValue, int.MaxValue, AllowEmpty = true, IsScalar = true)]
    public int? Smoothness { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? SecondDerivativeBound { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? GrowthRate { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [RealNumber(AllowEmpty = true, IsScalar = true)]
    public double? Lambda { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? Weight { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? OrderWeight { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? ProjectionWeight { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [VectorArgument]
    public long[]? GeneratingVector { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [WholeNumber(AllowEmpty = true, IsScalar = true)]
    public long? MinimumPointCount { get; set; }

    [Parameter(ValueFromPipeline = true)]
    [RuleArgument(SharesPipeline = true)]
    public LatticeRule? Rule { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [SwitchArgument]
    public SwitchParameter Distinct { get; set; }

    // Converted late: a piped rule has a figure of this name, which may be infinite.
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MaximumError { get; set; }

    private protected override Construction Prepare(Arguments given)
    {
        object? maximum = given[nameof(MaximumError)];
        var request = new RuleRequest
        {
            Tolerance = given.Get<double?>(nameof(Tolerance)),
            MaximumError = Argument.IsEmpty(maximum) ? null : NumberArgument.ToReal(nameof(MaximumError), maximum),
            Dimension = given.Dimension(),
            MinimumPointCount = given.Get<long?>(nameof(MinimumPointCount)),
            Distinct = given.IsOn(nameof(Distinct)),
            Promise = given.Promise(),
            Name = given.Name(),
            Lambda = given.Get<double?>(nameof(Lambda)),
            GeneratingVector = given.Get<long[]>(nameof(GeneratingVector)),
            Rule = given.Get<LatticeRule>(nameof(Rule)),
        };
        return (pointCount, execution) => RuleBuilder.Build(request with { PointCount = pointCount }, execution);
    }
}
