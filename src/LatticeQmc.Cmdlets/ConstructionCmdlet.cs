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

    [Parameter]
    [WholeNumber(1, int.MaxValue, AllowEmpty = true, IsScalar = true)]
    public int? ThrottleLimit { get; set; }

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

    /// <summary>An order bound alone goes with the derivative bounds of the rule that is being extended, if any.</summary>
    private protected DerivativeBounds? GivenBounds(LatticeRule? extended = null)
    {
        (Sequence? coordinate, Sequence? order) = (ToSequence(nameof(DerivativeBound), DerivativeBound), ToSequence(nameof(OrderBound), OrderBound));
        return SequenceArgument.ToBounds(coordinate ?? (order is null ? null : extended?.Definition.Bounds?.Coordinate), order);
    }

    private protected int? GivenDimension()
    {
        if (Dimension is long dimension)
        {
            Limits.CheckDimension(dimension);
        }

        return (int?)Dimension;
    }

    /// <summary>For an algorithm of the paper, which needs a point count, a dimension and bounds.</summary>
    private protected Construction ForWholeProblem<TOptions>(Func<long, int, DerivativeBounds, TOptions, Execution, LatticeRule> build, TOptions options)
    {
        DerivativeBounds bounds = GivenBounds() ?? throw Argument.Missing(nameof(DerivativeBound), "the bounds b_j, such as 'j^-2'");
        int dimension = GivenDimension() ?? bounds.Coordinate.Length ?? throw Argument.Missing(nameof(Dimension), "the number of variables, such as 100");
        return (pointCount, execution) =>
            build(pointCount ?? throw Argument.Missing(nameof(PointCount), "the number of points, such as 1021"), dimension, bounds, options, execution);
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
