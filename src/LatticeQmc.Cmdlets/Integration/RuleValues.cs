using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Turns values that were computed elsewhere, at a rule's points, into estimates with the guarantee.</summary>
internal sealed class RuleValues : IPipelineReader
{
    private readonly MeasureLatticeIntegralCommand _given;
    private ModelInputs? _inputs;
    private ValueCollector? _collector;

    // Null after a fault. One bad record spoils the mean, so it is the only error and the rest are not read.
    private ValueRecords? _records;
    private long _row;

    public RuleValues(MeasureLatticeIntegralCommand given)
    {
        _given = given;
        given.Attempt(given.Rule, () =>
        {
            var outputs = new OutputNames(given.Property, nameof(given.Property));
            _inputs = given.ReadInputs(given.Rule.Dimension);
            _collector = new(given.Rule, outputs.Names ?? OutputNames.Lone, given.PointCount, given.ShiftCount);
            _records = new(_collector, given.Property ?? ["Value"], given.Transform);
        });
    }

    public void Process() => Add(_given.InputObject ?? (_given.Path is null ? [null] : []));

    public void End()
    {
        void AddFiles() =>
            Add(TableFiles.Read(_given, _given.Path ?? [], _given.Property ?? []).SelectMany(TableFiles.Records));

        if (_given.Attempt(item: null, AddFiles) && _records is { } records)
        {
            _given.Attempt(_given.Rule, () => Write(records));
        }
    }

    private void Add(IEnumerable<PSObject?> rows)
    {
        foreach (PSObject? record in rows)
        {
            _row++;
            if (_records is { } records && !_given.AttemptRow(record, records.Columns, () => records.Add(record, _row)))
            {
                _records = null;
            }
        }
    }

    private void Write(ValueRecords records)
    {
        var placement = new Placement(_given.Rule, records.Transform, _inputs);
        bool areShiftsRandom = !_given.FixedShift && !records.ShowFixedShifts;
        LatticeEstimate[] estimates =
            _collector!.Estimates(placement, records.Seed, areShiftsRandom, _given.CreateExecution());
        new EstimateOutput(_given, name: null).Write(estimates);
    }
}
