using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Turns values that were computed elsewhere into an estimate.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeIntegral")]
[OutputType(typeof(LatticeEstimate))]
public sealed class MeasureLatticeIntegralCommand : LatticeCmdlet
{
    private ValueCollector? _collector;
    private ValueRecords? _records;

    /// <summary>The rule whose points were evaluated.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [RuleArgument]
    public LatticeRule Rule { get; set; } = null!;

    /// <summary>Records with a ShiftIndex, an Index and a Value.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>The transform that the points had, which decides the guarantee.</summary>
    [Parameter]
    [Choice<PointTransform>]
    public PointTransform? Transform { get; set; }

    /// <summary>The level that was evaluated.</summary>
    [Parameter]
    [Alias("N")]
    [WholeNumber(2)]
    public long? PointCount { get; set; }

    /// <summary>How many shifts there should be.</summary>
    [Parameter]
    [WholeNumber(1, RandomShift.CountLimit)]
    public int? ShiftCount { get; set; }

    /// <summary>The points came from -NoShift or -Shift, so there is no guarantee.</summary>
    [Parameter]
    public SwitchParameter FixedShift { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() => Attempt(Rule, () =>
    {
        _collector = new(Rule, PointCount, ShiftCount);
        _records = new(_collector, Transform);
    });

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        // One bad record spoils the mean, so it is the only error and the rest are not read.
        if (_records is { } records)
        {
            _records = null;
            Attempt(InputObject, () =>
            {
                Array.ForEach(InputObject ?? [null], records.Add);
                _records = records;
            });
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (_records is not { } records)
        {
            return;
        }

        Attempt(Rule, () =>
        {
            Execution execution = CreateExecution();
            LatticeEstimate estimate = _collector!.Estimate(records.Seed, execution);
            WriteObject(FixedShift || records.ShowFixedShifts
                ? estimate
                : Estimator.WithGuarantee(estimate, Rule, records.Transform ?? PointTransform.None, levelChoices: 1, execution));
        });
    }
}
