using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Fits a power law to one figure of several rules or bounds.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeConvergence")]
[OutputType(typeof(ConvergenceFit))]
public sealed class MeasureLatticeConvergenceCommand : LatticeCmdlet
{
    private readonly List<(long PointCount, double Value)> _samples = [];

    [Parameter(ValueFromPipeline = true)]
    [Alias("Rule")]
    public PSObject?[]? InputObject { get; set; }

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FigureCompleter))]
    public string Property { get; set; } = nameof(LatticeRule.ErrorBound);

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (PSObject item in InputObject?.OfType<PSObject>() ?? [])
        {
            AttemptRow(item, [nameof(LatticeRule.PointCount), Property], () => _samples.Add(Sample(Trusted(item))));
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing() => Attempt(null, () => WriteObject(ConvergenceFit.Of(Property, _samples)));

    /// <summary>
    /// A stored rule's figures are computed anew. Anything else, such as a column added to it, is taken as it stands.
    /// </summary>
    private object Trusted(PSObject item)
    {
        LatticeRule? rule = RuleArgumentAttribute.Read(item, CreateExecution());
        return rule is not null && Argument.TryGetProperty(rule, Property, out _) ? rule : item;
    }

    private (long PointCount, double Value) Sample(object item)
    {
        object given = Argument.Property(item, nameof(LatticeRule.PointCount)) ?? throw new LatticeInputException(
            nameof(InputObject),
            $"{Argument.Describe(item)} has no PointCount.",
            $"Give rules, or bounds from Measure-ErrorBound.");
        long pointCount = NumberArgument.ToWhole(nameof(InputObject), given);
        Limits.CheckPointCount(pointCount, nameof(InputObject));
        object value = Argument.Property(item, Property)
            ?? throw new LatticeInputException(
                nameof(Property),
                $"the item with {pointCount} points has no {NumberText.Quote(Property)}.",
                $"Name a figure that it has, such as WorstCaseError, or pass it through Measure-ErrorBound first.");
        double figure = NumberArgument.ToReal(nameof(Property), value);
        return figure > 0 && double.IsFinite(figure)
            ? (pointCount, figure)
            : throw new LatticeInputException(
                nameof(Property),
                $"{Property} is {figure} at {pointCount} points.",
                $"A power law needs finite values above 0.");
    }
}
