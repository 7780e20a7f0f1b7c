namespace LatticeQmc.Benchmarks;

/// <summary>How well runs of one size answer each question about one simulator.</summary>
internal sealed class Answers(Simulator simulator, int size)
{
    private const int PercentileSize = 2048;
    private const int IndexSize = 512;

    // The references have five digits, or four decimals for an index, and come from 2^22 points or more.
    private const double Digits = 5e-5;
    private const double IndexSlack = 1e-4;
    private const double ReferenceGain = 45;

    private readonly ReferenceFigures _reference = simulator.Reference;

    public string Name => simulator.Name;

    public int Size => size;

    public AnswerTally Mean { get; } = new();

    public AnswerTally Deviation { get; } = new();

    public AnswerTally Percentile { get; } = new();

    public AnswerTally Probability { get; } = new();

    public AnswerTally Index { get; } = new();

    /// <summary>The half-width of the mean's interval, over the reference.</summary>
    public AnswerTally Width { get; } = new();

    public double MeanOverSobol => Mean.RootMeanSquare / _reference.SobolError.GetValueOrDefault(size, double.NaN);

    public double MeanOverChaos =>
        size == 256 ? Mean.RootMeanSquare / _reference.ChaosError256 ?? double.NaN : double.NaN;

    public double PercentileOverSobol =>
        size == PercentileSize ? Percentile.RootMeanSquare / _reference.SobolPercentileError : double.NaN;

    public void Add(Study study, Execution execution)
    {
        LatticeStatistic[] spread = Spread.Of(study, [5, 50, 95], execution);
        Mean.AddError((spread[0].Estimate / _reference.Mean) - 1);
        Width.AddError((spread[0].ConfidenceHigh - spread[0].ConfidenceLow) / 2 / Math.Abs(_reference.Mean));
        Check(Mean, spread[0], _reference.Mean, 2 * _reference.MeanError);
        Check(Deviation, spread[1], _reference.StandardDeviation, Digits * _reference.StandardDeviation);

        double[] percentiles = [_reference.P5, _reference.P50, _reference.P95];
        double referenceError = _reference.SobolPercentileError * _reference.StandardDeviation / ReferenceGain;
        foreach ((LatticeStatistic found, double known) in spread[2..].Zip(percentiles))
        {
            Percentile.AddError((found.Estimate - known) / _reference.StandardDeviation);
            Check(Percentile, found, known, Math.Min(Digits * Math.Abs(known), referenceError));
        }

        // A percentile that many values share is passed less often than its name says.
        if (!study.Values(0).Contains(_reference.P95))
        {
            LatticeProbability chance = Chance.Of(study, new(_reference.P95, Below: null), execution)[0];
            Probability.AddInterval(chance.ConfidenceLow, chance.ConfidenceHigh, 0.05, Digits);
        }

        if (size == IndexSize && _reference is { FirstOrder: { } first, Total: { } total })
        {
            AddIndices(Importance.Of(study, execution), first, total);
        }
    }

    private static void Check(AnswerTally tally, LatticeStatistic found, double known, double slack) =>
        tally.AddInterval(found.ConfidenceLow, found.ConfidenceHigh, known, slack);

    private void AddIndices(LatticeSensitivity[] indices, double[] first, double[] total)
    {
        double worst = 0;
        for (int j = 0; j < indices.Length; j++)
        {
            LatticeSensitivity found = indices[j];
            worst = Math.Max(worst, Math.Max(Math.Abs(found.FirstOrder - first[j]), Math.Abs(found.Total - total[j])));
            Index.AddInterval(found.FirstOrderLow, found.FirstOrderHigh, first[j], IndexSlack);
            Index.AddInterval(found.TotalLow, found.TotalHigh, total[j], IndexSlack);
        }

        Index.AddError(worst);
    }
}
