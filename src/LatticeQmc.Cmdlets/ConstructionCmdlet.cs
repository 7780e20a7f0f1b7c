using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// What the three constructors share: the problem's parameters, and one rule for each point count.
/// No parameter is marked mandatory, because PowerShell would then stop a pipeline to prompt for it.
/// </summary>
public abstract class ConstructionCmdlet : TableCmdlet
{
    [Parameter(Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [Alias("N")]
    [PointCountArgument]
    public object?[]? PointCount { get; set; }

    [Parameter(Position = 1, ValueFromPipelineByPropertyName = true)]
    [WholeNumber(AllowEmpty = true, IsScalar = true)]
    public long? Dimension { get; set; }

    [Parameter(Position = 2, ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? DerivativeBound { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(FormulaCompleter))]
    public object? OrderBound { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public string? Name { get; set; }

    [Parameter]
    [WholeNumber(1, int.MaxValue, AllowEmpty = true, IsScalar = true)]
    public int? ThrottleLimit { get; set; }

    private protected string? GivenName => Argument.IsEmpty(Name) ? null : Name;

    /// <summary>Builds the rule for one point count, or for none given.</summary>
    private protected delegate LatticeRule Construction(long? pointCount, Execution execution);

    /// <inheritdoc/>
    protected override void ProcessRecord() => WithRow(Construct);

    private void Construct()
    {
        Construction? construction = null;
        Attempt(null, () => construction = Prepare());
        if (construction is null)
        {
            return;
        }

        if (PointCount is null or [])
        {
            Emit(null, () => construction(null, CreateExecution(ThrottleLimit)));
        }

        foreach (object? count in PointCount ?? [])
        {
            Emit(count, () => construction(NumberArgument.ToWhole(nameof(PointCount), count), CreateExecution(ThrottleLimit)));
        }
    }

    /// <summary>Reads the other parameters, once for all the point counts.</summary>
    private protected abstract Construction Prepare();

    private protected Sequence? ToSequence(string parameter, object? value) => SequenceArgument.ToSequence(this, parameter, value);

    private protected int? GivenDimension()
    {
        if (Dimension is long dimension)
        {
            Limits.CheckDimension(dimension);
        }

        return (int?)Dimension;
    }

    /// <summary>For an algorithm of Gilbert, Kuo and Sloan, which needs a point count, a dimension and bounds.</summary>
    private protected Construction ForWholeProblem<TOptions>(Func<long, int, DerivativeBounds, TOptions, Execution, LatticeRule> build, TOptions options)
    {
        WarnOfOtherPromise();
        Sequence coordinate = ToSequence(nameof(DerivativeBound), DerivativeBound)
            ?? throw Argument.Missing(nameof(DerivativeBound), "the bounds b_j, such as 'j^-2'");
        var bounds = new DerivativeBounds(coordinate, ToSequence(nameof(OrderBound), OrderBound));
        int dimension = GivenDimension() ?? coordinate.Length
            ?? throw Argument.Missing(nameof(Dimension), "the number of variables, such as 100");
        return (pointCount, execution) =>
        {
            long count = pointCount ?? throw Argument.Missing(nameof(PointCount), "the number of points, such as 1021");
            return build(count, dimension, bounds, options, execution).Named(GivenName);
        };
    }

    /// <summary>A row may ask for a promise that the paper's algorithms have no parameter for.</summary>
    private void WarnOfOtherPromise()
    {
        foreach ((string column, string plain) in new[] { (nameof(LatticeRule.Space), "Cube"), (nameof(LatticeRule.Smoothness), "1") })
        {
            object? cell = InputObject is null ? null : Argument.Property(InputObject, column);
            if (cell is not null && !plain.Equals($"{cell}".Trim(), StringComparison.OrdinalIgnoreCase))
            {
                WriteWarning($"The column {column} is ignored: this algorithm is first-order, on the cube. "
                    + "New-LatticeRule builds for the other promises.");
            }
        }
    }

    private void Emit(object? target, Func<LatticeRule> build)
    {
        LatticeRule? rule = null;
        Attempt(target, () => rule = build());
        if (rule is not null)
        {
            WriteObject(rule);
        }
    }
}
