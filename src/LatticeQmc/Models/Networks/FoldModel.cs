using System.Runtime.CompilerServices;
using static LatticeQmc.IDenseRoutines;

namespace LatticeQmc;

/// <summary>Fills in the point of the unit cube that has a given number. Any thread may call it.</summary>
internal delegate void PointSource(int row, Span<double> unit);

/// <summary>The evaluations of one output. The value of a failed one is NaN.</summary>
internal sealed record Observations(int Dimension, PointSource Points, double[] Values);

/// <summary>A network that stands for an output, fitted to all points but those of one fold.</summary>
/// <param name="Coordinates">The one that each of the network's variables reads.</param>
internal sealed record FoldModel(int[] Coordinates, Feature[] Features, OutputScale Scale, Network Network)
{
    public const int MostVariables = 128;

    /// <summary>Null when this reading does not suit the values.</summary>
    /// <param name="earlier">A fit to some of the same rows, to go on from.</param>
    /// <param name="stream">Fixes the directions of new units.</param>
    public static FoldModel? Fit(
        Reading reading,
        Observations data,
        int[] rows,
        FoldModel? earlier,
        int stream,
        Execution execution)
    {
        double[] values = Array.ConvertAll(rows, row => data.Values[row]);
        int[] coordinates = Screening.Choose(data, rows, MostVariables);
        earlier = earlier?.Coordinates.SequenceEqual(coordinates) == true ? earlier : null;
        if (OutputScale.Of(values, reading.IsLogarithmic, earlier?.Scale) is not { } scale)
        {
            return null;
        }

        Network start = earlier?.Network ?? Network.Empty(coordinates.Length);
        start = start.Grown(NetworkShape.For(coordinates.Length, rows.Length));
        var model = new FoldModel(coordinates, Array.ConvertAll(coordinates, j => reading.Features[j]), scale, start);
        Examples examples = model.ExamplesAt(data, rows, values);

        // A fit that goes on from an earlier one is nearly done, the more so the more rows it has.
        int steps = (earlier, rows.Length) switch
        {
            (null, _) => 18,
            (_, <= 2000) => 14,
            _ => 8,
        };
        return model with { Network = NetworkFit.Run(start, examples, steps, stream, execution) };
    }

    /// <summary>The same model, for points that have just its variables.</summary>
    public FoldModel Compact() => this with { Coordinates = [.. Enumerable.Range(0, Coordinates.Length)] };

    /// <summary>The values at the first points of a source.</summary>
    public void Predict(PointSource points, int dimension, Span<double> values, Execution execution)
    {
        using var arena = new Arena();
        NetworkPass pass = NewPass(arena, execution);
        double[] unit = new double[dimension], variables = new double[Coordinates.Length * Sheet];
        for (int first = 0; first < values.Length; first += Sheet)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Sheet, values.Length - first);
            Load(points, first, count, unit, variables);
            Values(pass, variables, values.Slice(first, count));
        }
    }

    public NetworkPass NewPass(Arena arena, Execution execution) =>
        new(Network.Shape, Features, NetworkFit.Dense(execution), arena);

    /// <summary>The variables of one sheet.</summary>
    /// <param name="unit">Room for a point.</param>
    [MethodImpl(Lanes.Hot)]
    public void Load(PointSource points, int first, int count, Span<double> unit, Span<double> variables)
    {
        for (int point = 0; point < count; point++)
        {
            points(first + point, unit);
            for (int j = 0; j < Coordinates.Length; j++)
            {
                variables[(j * Sheet) + point] = Features[j].At(unit[Coordinates[j]]);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Values(NetworkPass pass, ReadOnlySpan<double> variables, Span<double> values)
    {
        ReadOnlySpan<double> targets = pass.Forward(Network.Weights, variables);
        for (int point = 0; point < values.Length; point++)
        {
            values[point] = Scale.ToValue(targets[point]);
        }
    }

    private Examples ExamplesAt(Observations data, int[] rows, double[] values)
    {
        var filling = new double[(Sheet - (rows.Length % Sheet)) % Sheet];
        double[] unit = new double[data.Dimension];
        double[] variables = new double[(rows.Length + filling.Length) * Coordinates.Length];
        PointSource points = (index, point) => data.Points(rows[index], point);
        for (int first = 0; first < rows.Length; first += Sheet)
        {
            int count = Math.Min(Sheet, rows.Length - first);
            Load(points, first, count, unit, variables.AsSpan(first * Coordinates.Length));
        }

        double[] targets = [.. values.Select(Scale.ToTarget), .. filling];
        return new(Features, variables, targets, [.. Scale.Factors(values), .. filling], rows.Length);
    }
}
