using System.Diagnostics.CodeAnalysis;

namespace LatticeQmc;

/// <summary>
/// The points of the cube that a table's inputs came from. The rows are put in an order that their content decides,
/// because a fit learns from the first ones and a table may have been sorted.
/// </summary>
internal sealed class TablePoints
{
    private readonly ModelInputs _inputs;
    private readonly int[] _order;
    private readonly double[] _units;

    private TablePoints(ModelInputs inputs, int[] order, double[] units) =>
        (_inputs, _order, _units) = (inputs, order, units);

    public static TablePoints Of(ModelInputs inputs, double[][] byInput, double[][] byOutput)
    {
        int count = byOutput[0].Length;
        int[] order = [.. Enumerable.Range(0, count).OrderBy(row => Hash(byInput, row))];
        var units = new double[checked(count * inputs.Dimension)];
        for (int place = 0; place < count; place++)
        {
            double[] values = Array.ConvertAll(byInput, column => column[order[place]]);
            if (!inputs.TryUnmap(values, units.AsSpan(place * inputs.Dimension, inputs.Dimension)))
            {
                throw Outside(inputs, values, order[place]);
            }
        }

        return new(inputs, order, units);
    }

    [return: NotNullIfNotNull(nameof(column))]
    public T[]? Reordered<T>(T[]? column) => column is null ? null : Array.ConvertAll(_order, row => column[row]);

    /// <summary>The points, after a warning if they are plainly not a sample of the inputs that were named.</summary>
    public PointSource Checked(Execution execution)
    {
        int dimension = _inputs.Dimension;
        string[] strays =
        [
            .. Enumerable.Range(0, dimension)
                .Where(j => _inputs.InputOf(j) is not null && !_inputs.IsDiscrete(j) && !IsUniform(j))
                .Select(j => NumberText.Quote(_inputs.NameOf(_inputs.InputOf(j)!.Value))),
        ];
        if (strays.Length > 0)
        {
            const string Risk = "The indices are for -Variable, and may be wrong where the table has few rows.";
            string names = string.Join(", ", strays.Take(8));
            execution.Warn($"The table's values of {names} do not follow the distribution in -Variable. {Risk}");
        }

        return (row, unit) => _units.AsSpan(row * dimension, dimension).CopyTo(unit);
    }

    private static ulong Hash(double[][] byInput, int row) => byInput.Aggregate(
        0UL,
        (hash, column) => RandomShift.SplitMix64(hash ^ BitConverter.SingleToUInt32Bits((float)column[row]), 0));

    private static LatticeInputException Outside(ModelInputs inputs, double[] values, int row)
    {
        double[] unit = [.. Enumerable.Repeat(0.5, inputs.Dimension)], middle = new double[inputs.Count];
        inputs.Map(unit, middle);
        bool IsAtFault(int input) =>
            !inputs.TryUnmap([.. middle[..input], values[input], .. middle[(input + 1)..]], unit);
        int fault = Enumerable.Range(0, inputs.Count).FirstOrDefault(IsAtFault);
        string name = NumberText.Quote(inputs.NameOf(fault));
        return new(
            "Variable",
            $"row {row + 1} of the table has {name} = {values[fault]}, which its distribution never gives.",
            $"Give the distributions that the study was drawn from.");
    }

    /// <summary>Kolmogorov's test, at a level that chance reaches about once in 100,000 times.</summary>
    private bool IsUniform(int coordinate)
    {
        const double Critical = 2.5, Harmless = 0.05;
        int count = _order.Length;
        double distance = Enumerable.Range(0, count)
            .Select(row => _units[(row * _inputs.Dimension) + coordinate])
            .Order()
            .Select((unit, rank) => Math.Abs(unit - ((rank + 0.5) / count)))
            .Max();
        return distance <= Math.Max(Critical / Math.Sqrt(count), Harmless);
    }
}
