namespace LatticeQmc;

/// <summary>
/// The winning networks for one output, and their values: at the study's rows, and at far more points, which cost no
/// evaluations and stand for the whole cube.
/// </summary>
internal sealed class Surrogate
{
    private const int DenseShifts = 2 * CrossFit.Folds;
    private const int DensePerRow = 128;
    private const int FewestDense = 1 << 17;
    private const int MostDense = 1 << 21;
    private const int MostDenseOfAllOutputs = 1 << 23;
    private const int ComparedPoints = 2048;

    private readonly int _dimension;
    private readonly long _seed;
    private readonly int _denseCount;
    private double[]? _dense;
    private double[][]? _compared;

    /// <param name="earlier">That of the same run with fewer rows. If its networks are these, its values serve.</param>
    public Surrogate(CrossFit fit, Observations data, Study study, Surrogate? earlier, Execution execution)
    {
        (Fit, _dimension, _seed) = (fit, data.Dimension, study.Seed ?? 0);
        long most = Math.Min(MostDense, MostDenseOfAllOutputs / study.Outputs.Count);
        _denseCount = 1 << (int)long.Log2(Math.Max(Math.Min((long)study.Count * DensePerRow, most), FewestDense));

        earlier = ReferenceEquals(earlier?.Fit, fit) ? earlier : null;
        Predictions = fit.Predict(data, study.Count, earlier?.Predictions ?? [], execution);
        _dense = earlier?._denseCount == _denseCount ? earlier._dense : null;
        _compared = earlier?._compared;
    }

    public CrossFit Fit { get; }

    public int Variables => Fit.Models[0].Coordinates.Length;

    /// <summary>At each row, by a network that has not seen it.</summary>
    public double[] Predictions { get; }

    /// <summary>The values under one shift after another. The networks take the shifts in turn.</summary>
    public double[] Dense(Execution execution)
    {
        if (_dense is null)
        {
            var dense = new double[_denseCount];
            int count = _denseCount / DenseShifts;
            PointSource[] shifts = RunLattice.Replicas(Variables, count, DenseShifts, _seed, execution);
            execution.For(DenseShifts, (shift, _) => Fit.Models[shift % CrossFit.Folds].Compact()
                .Predict(shifts[shift], Variables, dense.AsSpan(shift * count, count), execution));
            _dense = dense;
        }

        return _dense;
    }

    /// <summary>The mean of a quantity over the whole cube.</summary>
    public Average Mean(Func<double, double> quantity, Execution execution)
    {
        double[] dense = Dense(execution), means = new double[DenseShifts];
        int count = _denseCount / DenseShifts;
        for (int shift = 0; shift < DenseShifts; shift++)
        {
            means[shift] = Moments.Of(Quantities.Of(quantity, dense.AsSpan(shift * count, count))).Mean;
        }

        (double mean, double deviation) = Moments.Of(means);
        return new(mean, deviation / Math.Sqrt(DenseShifts - 1));
    }

    /// <summary>
    /// The root mean square of the differences between the networks, at fresh points. The misses at the rows can hide
    /// a place that no row has reached and about which the networks disagree.
    /// </summary>
    public double Disagreement(Func<double, double> quantity, Execution execution)
    {
        double[][] byFold = Array.ConvertAll(_compared ??= Compared(execution), own => Quantities.Of(quantity, own));
        var spreads = new double[ComparedPoints];
        var values = new double[CrossFit.Folds];
        for (int point = 0; point < spreads.Length; point++)
        {
            for (int fold = 0; fold < values.Length; fold++)
            {
                values[fold] = byFold[fold][point];
            }

            spreads[point] = Moments.Of(values).Deviation;
        }

        return Moments.RootMeanSquare(spreads);
    }

    private double[][] Compared(Execution execution)
    {
        PointSource points = RunLattice.Replicas(_dimension, ComparedPoints, shifts: 1, _seed, execution)[0];
        return Array.ConvertAll(Fit.Models, model =>
        {
            var values = new double[ComparedPoints];
            model.Predict(points, _dimension, values, execution);
            return values;
        });
    }
}
