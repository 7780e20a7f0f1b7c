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
    [Choice<FunctionSpace>]
    public FunctionSpace? Space { get; set; }

    [Parameter]
    [WholeNumber(int.MinValue, int.MaxValue, AllowEmpty = true, IsScalar = true)]
    public int? Smoothness { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? SecondDerivativeBound { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? GrowthRate { get; set; }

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
                rule ?? throw Argument.Missing(
                    nameof(Rule),
                    "a rule, such as one from New-LatticeRule or Import-LatticeRule"),
                _request ??= ReadRequest(),
                CreateExecution(ThrottleLimit)));
            WriteObject(bounds, enumerateCollection: true);
        }
    }

    private BoundRequest ReadRequest() => new()
    {
        Promise = new Arguments(this).Promise(),
        Lambda = Lambda,
        PerDimension = PerDimension,
        PerLevel = PerLevel,
    };
}
