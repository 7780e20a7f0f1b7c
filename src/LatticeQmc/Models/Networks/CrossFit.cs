namespace LatticeQmc;

/// <summary>
/// One reading's networks, one for each fold of the points. A point is only ever predicted by a network that has not
/// seen it, so the misses are honest.
/// </summary>
/// <param name="Trained">The first rows, from which the networks have learnt.</param>
internal sealed record CrossFit(Reading Reading, FoldModel[] Models, int Trained)
{
    public const int Folds = 4;

    /// <summary>The root mean square of the misses at the trained rows.</summary>
    public double Miss { get; private init; }

    /// <summary>Null when the reading does not suit the values.</summary>
    public static CrossFit? Of(Reading reading, Observations data, int rows, CrossFit? earlier, Execution execution)
    {
        int[] valid = [.. Enumerable.Range(0, rows).Where(row => !double.IsNaN(data.Values[row]))];
        var models = new FoldModel?[Folds];
        execution.For(Folds, (fold, _) =>
        {
            int[] own = Array.FindAll(valid, row => FoldOf(row, rows) != fold);
            models[fold] = FoldModel.Fit(reading, data, own, earlier?.Models[fold], fold, execution);
        });
        if (models.Contains(null))
        {
            return null;
        }

        var fit = new CrossFit(reading, models!, rows);
        double[] predictions = fit.Predict(data, rows, known: [], execution);
        double miss = Moments.RootMeanSquare(Array.ConvertAll(valid, row => data.Values[row] - predictions[row]));
        bool isFinite = double.IsFinite(miss) && Array.TrueForAll(predictions, double.IsFinite);
        return isFinite ? fit with { Miss = miss } : null;
    }

    /// <param name="known">The predictions at the first rows.</param>
    public double[] Predict(Observations data, int rows, double[] known, Execution execution)
    {
        const int Stretch = 1 << 16;
        var predictions = new double[rows];
        known.CopyTo(predictions, 0);
        IEnumerable<int> wanted = Enumerable.Range(known.Length, rows - known.Length);
        execution.For(Folds, (fold, _) =>
        {
            foreach (int[] own in wanted.Where(row => FoldOf(row, Trained) == fold).Chunk(Stretch))
            {
                var values = new double[own.Length];
                Models[fold].Predict((index, unit) => data.Points(own[index], unit), data.Dimension, values, execution);
                for (int index = 0; index < own.Length; index++)
                {
                    predictions[own[index]] = values[index];
                }
            }
        });
        return predictions;
    }

    /// <summary>
    /// Pairs take turns, so that a row keeps its fold when more come and mirror images stay together. Beyond the
    /// trained rows any network will do, and each takes whole lattices.
    /// </summary>
    private static int FoldOf(int row, int trained) => row / (row < trained ? 2 : trained / Folds) % Folds;
}
