using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Computes a rule's error figures, for its own bounds and weights or for others.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "ErrorBound")]
[OutputType(typeof(LatticeBound))]
public sealed class MeasureErrorBoundCommand : LatticeCmdlet
{
    private BoundRequest? _request;

    // Not marked mandatory, because PowerShell would then stop a pipeline to prompt for it.
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [RuleArgument]
    public LatticeRule?[]? Rule { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? DerivativeBound { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? OrderBound { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? Weight { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? OrderWeight { get; set; }

    [Parameter]
    public object? ProjectionWeight { get; set; }

    [Parameter]
    [RealNumber(AllowEmpty = true, IsScalar = true)]
    public double? Lambda { get; set; }

    [Parameter]
    public SwitchParameter PerDimension { get; set; }

    [Parameter]
    public SwitchParameter PerLevel { get; set; }

    [Parameter]
    [WholeNumber(1, int.MaxValue, AllowEmpty = true, IsScalar = true)]
    public int? ThrottleLimit { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (LatticeRule? rule in Rule ?? [null])
        {
            IReadOnlyList<LatticeBound> bounds = [];
            Attempt(rule, () => bounds = BoundReport.Measure(
                rule ?? throw Argument.Missing(nameof(Rule), "a rule, such as one from New-LatticeRule or Import-LatticeRule"),
                _request ??= ReadRequest(),
                CreateExecution(ThrottleLimit)));
            WriteObject(bounds, enumerateCollection: true);
        }
    }

    private BoundRequest ReadRequest() => new()
    {
        DerivativeBound = SequenceArgument.ToSequence(this, nameof(DerivativeBound), DerivativeBound),
        OrderBound = SequenceArgument.ToSequence(this, nameof(OrderBound), OrderBound),
        Weight = SequenceArgument.ToSequence(this, nameof(Weight), Weight),
        OrderWeight = SequenceArgument.ToSequence(this, nameof(OrderWeight), OrderWeight),
        ProjectionWeight = ProjectionArgument.ToWeights(ProjectionWeight),
        Lambda = Lambda,
        PerDimension = PerDimension,
        PerLevel = PerLevel,
    };
}
