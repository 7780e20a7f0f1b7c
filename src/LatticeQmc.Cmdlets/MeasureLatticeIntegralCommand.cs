using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Turns values that were computed elsewhere into an estimate.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "LatticeIntegral")]
[OutputType(typeof(LatticeEstimate))]
public sealed class MeasureLatticeIntegralCommand : InputCmdlet
{
    private ModelInputs? _inputs;
    private ValueCollector? _collector;
    private ValueRecords? _records;
    private long _row;

    /// <summary>The rule whose points were evaluated.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [RuleArgument]
    public LatticeRule Rule { get; set; } = null!;

    /// <summary>Records with a ShiftIndex, an Index and a Value.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>The columns that hold values, each of which gives an estimate; Value unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Property { get; set; }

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
        var outputs = new OutputNames(Property, nameof(Property));
        _inputs = ReadInputs(Rule.Dimension);
        _collector = new(Rule, outputs.Names ?? OutputNames.Lone, PointCount, ShiftCount);
        _records = new(_collector, Property ?? ["Value"], Transform);
    });

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (PSObject? record in InputObject ?? [null])
        {
            // One bad record spoils the mean, so it is the only error and the rest are not read.
            _row++;
            if (_records is { } records && !AttemptRow(record, records.Columns, () => records.Add(record, _row)))
            {
                _records = null;
            }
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
            var placement = new Placement(Rule, records.Transform, _inputs);
            bool areShiftsRandom = !FixedShift && !records.ShowFixedShifts;
            LatticeEstimate[] estimates =
                _collector!.Estimates(placement, records.Seed, areShiftsRandom, CreateExecution());
            new EstimateOutput(this, name: null).Write(estimates);
        });
    }
}
