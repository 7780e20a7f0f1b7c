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

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        Rows.EndBinding();
        if (InputObject is null)
        {
            Construct();
            return;
        }

        AttemptCurrentRow(Table.Columns, Construct);
    }

    /// <summary>
    /// Reads the arguments, once for all the point counts. They hold a row's cells; the properties may not.
    /// </summary>
    private protected abstract Construction Prepare(Arguments given);

    private void Construct()
    {
        Construction? construction = null;
        if (Table.Read(InputObject) is not Arguments given || !Attempt(null, () => construction = Prepare(given)))
        {
            return;
        }

        object?[] counts = given.Get<object?[]>(nameof(PointCount)) ?? [];
        LatticeRule Build(long? pointCount) => construction!(pointCount, CreateExecution(ThrottleLimit));
        if (counts.Length == 0)
        {
            Emit(null, () => Build(null));
        }

        foreach (object? count in counts)
        {
            Emit(count, () => Build(NumberArgument.ToWhole(nameof(PointCount), count)));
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
