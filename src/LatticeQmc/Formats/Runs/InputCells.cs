namespace LatticeQmc;

/// <summary>Reads a model's inputs from the columns of a table: numbers, or the labels of a discrete input.</summary>
internal sealed class InputCells
{
    private readonly ResultTable _table;
    private readonly ModelInputs _inputs;
    private readonly double[] _centre;

    public InputCells(ResultTable table, ModelInputs inputs)
    {
        (_table, _inputs, _centre) = (table, inputs, new double[inputs.Count]);
        inputs.Map([.. Enumerable.Repeat(0.5, inputs.Dimension)], _centre);
    }

    /// <summary>True if the table has a column for some input.</summary>
    public bool AreInTable => Enumerable.Range(0, _inputs.Count).Any(input => Column(input) is not null);

    /// <summary>NaN for a cell that is empty or is none of the input's labels.</summary>
    public double Read(int input, ResultColumn column, int row)
    {
        if (_inputs.LabelsOf(input) is null)
        {
            return _table.Number(column, row);
        }

        // macOS may store an accent as a character of its own.
        string text = column.Text(row);
        bool isLabel = _inputs.TryRead(input, text, out double label)
            || (!text.Any(char.IsSurrogate) && _inputs.TryRead(input, text.Normalize(), out label));
        return isLabel ? label : double.NaN;
    }

    /// <summary>A column for each input. A fixed input need not be in the table.</summary>
    public double[][] ByInput(int[] rows) => [.. Enumerable.Range(0, _inputs.Count).Select(input =>
    {
        string name = _inputs.NameOf(input);
        if (Column(input) is { } column)
        {
            return Array.ConvertAll(rows, row => Required(input, column, row));
        }

        return _inputs.Parts.Any(part => part.Name == name && part.Coordinates.Length == 0)
            ? Array.ConvertAll(rows, _ => _centre[input])
            : throw _table.Lacks(
                "Variable",
                $"has no column for the input {NumberText.Quote(name)}",
                $"Name each column after its input.");
    })];

    private ResultColumn? Column(int input) => _table.Find(_inputs.NameOf(input));

    private double Required(int input, ResultColumn column, int row) =>
        Read(input, column, row) is double value && double.IsFinite(value) ? value : throw _table.Fault(
            column,
            row,
            $"is {NumberText.Quote(column.Text(row))}, which is no value of that input.",
            $"Correct the cell. Every row needs its inputs, also where the evaluation failed.");
}
