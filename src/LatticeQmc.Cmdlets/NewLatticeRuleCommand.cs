using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Builds a rule by the direct construction or plain CBC, wraps a given vector, or extends a rule.</summary>
[Cmdlet(VerbsCommon.New, "LatticeRule")]
[OutputType(typeof(LatticeRule))]
public sealed class NewLatticeRuleCommand : ConstructionCmdlet, IPromiseParameters
{
    private NewLatticeRuleCommand? _commandLine;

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

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        _commandLine = (NewLatticeRuleCommand)MemberwiseClone();
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        if (Rule is not null && _commandLine!.Rule is null)
        {
            ForgetPropertiesOfPipedRule(_commandLine);
        }

        base.ProcessRecord();
    }

    private protected override Construction Prepare()
    {
        var request = new RuleRequest
        {
            Tolerance = Tolerance,
            Dimension = GivenDimension(),
            MinimumPointCount = MinimumPointCount,
            Distinct = Distinct,
            Promise = PromiseArgument.Of(this),
            Name = GivenName,
            Lambda = Lambda,
            GeneratingVector = GeneratingVector,
            Rule = Rule,
        };
        return (pointCount, execution) => RuleBuilder.Build(request with { PointCount = pointCount }, execution);
    }

    /// <summary>PowerShell binds a piped rule's properties by name as well, as if it were a row of a table of problems.</summary>
    private void ForgetPropertiesOfPipedRule(NewLatticeRuleCommand typed)
    {
        (PointCount, MinimumPointCount, Dimension, GeneratingVector) = (typed.PointCount, typed.MinimumPointCount, typed.Dimension, typed.GeneratingVector);
        (DerivativeBound, OrderBound, Lambda) = (typed.DerivativeBound, typed.OrderBound, typed.Lambda);
        (Weight, OrderWeight, ProjectionWeight) = (typed.Weight, typed.OrderWeight, typed.ProjectionWeight);
        (Space, Smoothness, Name) = (typed.Space, typed.Smoothness, typed.Name);
        (SecondDerivativeBound, GrowthRate) = (typed.SecondDerivativeBound, typed.GrowthRate);
    }
}
