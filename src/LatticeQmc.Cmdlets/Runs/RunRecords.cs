using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The records of a run's points and failures. Text that a spreadsheet would run gets an apostrophe.</summary>
internal sealed class RunRecords(RunData run)
{
    private readonly PointColumns _columns = new(run.Header);
    private readonly Lazy<Func<int, string>> _stamps = new(() => RunStamp.Of(run).Cells());

    public PSObject Point(int row)
    {
        PSObject record = WithInputs(row);
        for (int output = 0; output < run.Values.Length; output++)
        {
            double value = run.Values[output][row];
            Add(record, _columns.Outputs[output], double.IsNaN(value) ? null : value);
        }

        Add(record, _columns.Run, _stamps.Value(row));
        return record;
    }

    public PSObject Failure(int row)
    {
        PSObject record = WithInputs(row);
        Add(record, _columns.Error, run.Errors.GetValueOrDefault(run.PositionOf(row)));
        return record;
    }

    private static void Add(PSObject record, string name, object? value) => record.Properties.Add(
        new PSNoteProperty(name, value is string { Length: > 0 } text ? CsvText.Guarded(text) : value),
        preValidated: true);

    private PSObject WithInputs(int row)
    {
        var record = new PSObject();
        Add(record, _columns.Index, run.PositionOf(row));
        double[] inputs = run.InputsAt(row);
        for (int input = 0; input < inputs.Length; input++)
        {
            Add(record, _columns.Inputs[input], run.Inputs.Present(input, inputs[input]));
        }

        return record;
    }
}
