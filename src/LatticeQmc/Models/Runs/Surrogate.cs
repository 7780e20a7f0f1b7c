namespace LatticeQmc;

/// <summary>
/// The winning networks for one output, and their values: at the study's rows, and on a far larger lattice, which
/// costs no evaluations and stands for the whole cube.
/// </summary>
internal sealed class Surrogate(CrossFit fit, Observations data, long seed, Execution execution)
{
    private const int FewestDense = 1 << 16;
    private const int MostDense = 1 << 21;
    private const int DensePerRow = 128;
    private const int ComparedPoints = 2048;

    private double[]? _dense;
    private double[][]? _compared;

    public CrossFit Fit => fit;

    public int Variables => fit.Models[0].Coordinates.Length;

    /// <summary>At each row, by the network that has not seen it.</summary>
    public double[] Predictions { get; } = fit.Predict(data, data.Values.Length, execution);

    /// <summary>Each network takes a quarter, which is a lattice, so what they share gets the accuracy of the whole.</summary>
    public double[] Dense(Execution execution)
    {
        if (_dense is null)
        {
            long wanted = (1L << int.Log2(data.Values.Length)) * DensePerRow;
            var dense = new double[Math.Clamp(wanted, FewestDense, MostDense)];
            int share = dense.Length / CrossFit.Folds;
            PointSource points = RunLattice.Points(Variables, dense.Length, seed, shiftIndex: 1, execution);
            execution.For(CrossFit.Folds, (fold, _) => fit.Models[fold].Compact().Predict(
                (row, unit) => points((fold * share) + row, unit),
                Variables,
                dense.AsSpan(fold * share, share),
                execution));
            _dense = dense;
        }

        return _dense;
    }

    /// <summary>
    /// The error that the differences between the networks bring to a mean over the rows. The rows' own misses can
    /// hide it, where the networks disagree about a place that no row has reached.
    /// </summary>
    public double Disagreement(Func<double, double> quantity, Execution execution)
    {
        double[][] compared = _compared ??= Compared(execution);
        var spreads = new double[ComparedPoints];
        var values = new double[CrossFit.Folds];
        for (int point = 0; point < spreads.Length; point++)
        {
            for (int fold = 0; fold < values.Length; fold++)
            {
                values[fold] = quantity(compared[fold][point]);
            }

            spreads[point] = Moments.Of(values).Deviation;
        }

        (double mean, double deviation) = Moments.Of(spreads);
        return 1 * double.Hypot(mean, deviation) * Math.Sqrt(fit.Trained) / Predictions.Length;
    }

    private double[][] Compared(Execution execution)
    {
        PointSource points = RunLattice.Points(data.Dimension, ComparedPoints, seed, shiftIndex: 2, execution);
        return Array.ConvertAll(fit.Models, model =>
        {
            var values = new double[ComparedPoints];
            model.Predict(points, data.Dimension, values, execution);
            return values;
        });
    }
}
