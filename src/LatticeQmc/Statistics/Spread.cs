namespace LatticeQmc;

/// <summary>Each output's mean, standard deviation and percentiles.</summary>
internal static class Spread
{
    public static IReadOnlyList<double> DefaultPercentiles { get; } = [5, 50, 95];

    public static void Check(IEnumerable<double> percentiles)
    {
        foreach (double bad in percentiles.Where(percentile => percentile is not (> 0 and < 100)))
        {
            throw new LatticeInputException(
                "Percentile",
                $"{bad} is not between 0 and 100.",
                $"Give percentages such as 5, 50 or 99.9. No sample can tell the very least or greatest value.");
        }
    }

    public static LatticeStatistic[] Of(Study study, IReadOnlyList<double> percentiles, Execution execution)
    {
        Check(percentiles);
        Caveats.CheckHasDistribution(study);
        Caveats.CheckRareOutcomes(study, execution);
        return [.. study.Responses.SelectMany(response => Of(study, response, percentiles, execution))];
    }

    private static List<LatticeStatistic> Of(
        Study study,
        Response response,
        IReadOnlyList<double> percentiles,
        Execution execution)
    {
        Caveats.Check(response, execution);
        Caveats.WarnOfThinMean(response, execution);
        Finding mean = response.Mean(execution);
        List<LatticeStatistic> found =
        [
            Named("Mean", (mean.Value, mean.Low, mean.High)),
            Named("StandardDeviation", Deviation(study, response, mean, execution)),
        ];

        var source = new Percentiles(response, execution);
        double[] rising = [.. percentiles.Distinct().Order()];
        (double Estimate, double Low, double High)[] figures = [.. rising.Select(percent => source.At(percent / 100))];

        // Each has its own share of the surrogate, so close ones could otherwise cross.
        double[] estimates = [.. figures.Select(figure => figure.Estimate).Order()];
        foreach (double percent in percentiles)
        {
            int rank = Array.IndexOf(rising, percent);
            (double estimate, (_, double low, double high)) = (estimates[rank], figures[rank]);
            string name = FormattableString.Invariant($"P{percent}");
            found.Add(Named(name, (estimate, Math.Min(low, estimate), Math.Max(high, estimate))));
        }

        WarnOfOneSide(response, found, execution);
        return found;

        LatticeStatistic Named(string statistic, (double Estimate, double Low, double High) figure) => new()
        {
            Output = response.Name,
            Statistic = statistic,
            Estimate = figure.Estimate,
            ConfidenceLow = figure.Low,
            ConfidenceHigh = figure.High,
            OneSided = double.IsInfinity(figure.Low) || double.IsInfinity(figure.High),
            Evaluations = study.Count,
            FailureCount = response.FailureCount,
        };
    }

    /// <summary>A variance is mostly a little low and seldom far too high, so its interval is on a log scale.</summary>
    private static (double, double, double) Deviation(Study study, Response response, Finding mean, Execution execution)
    {
        if (!response.Varies)
        {
            return (0, 0, 0);
        }

        if (response.VarianceRestsOnFew && !response.MeanRestsOnFew(execution))
        {
            const string Risk = "The tail is heavy, so the true one may be well above its interval.";
            execution.Warn($"One value decides most of the standard deviation of {response.Subject}. {Risk}");
        }

        double unit = response.Deviation;
        double Square(double value) => (value - mean.Value) / unit * ((value - mean.Value) / unit);
        (double least, double greatest) = response.Conceivable;
        Finding square = response.Mean(Square, (0, Math.Max(Square(least), Square(greatest))), execution);

        // The squares are about the estimated mean, whose error they lack when it is the rows' own.
        double lacking = Square(mean.Value + mean.StandardError);
        double variance = (square.Value > 0 ? square.Value : 1) + lacking;
        double sampling = study.Layout.Reach * square.StandardError;
        double growth = Math.Exp(Math.Min(1.1 * sampling / variance, 10));

        // Failed points widen it further, and could also move the mean that the squares are about.
        double moved = response.FailureCount > 0 ? Math.Max(Square(mean.Low), Square(mean.High)) : 0;
        double low = (variance / growth) - (square.Value - sampling - square.Low) - moved;
        double high = (variance * growth) + (square.High - sampling - square.Value);
        double Root(double scaled) => unit * Math.Sqrt(scaled);
        return (Root(variance), Root(Math.Clamp(low, 0, variance)), Root(Math.Max(high, variance)));
    }

    private static void WarnOfOneSide(Response response, List<LatticeStatistic> found, Execution execution)
    {
        string[] names = [.. found.Where(statistic => statistic.OneSided).Select(statistic => statistic.Statistic)];
        if (names.Length > 0)
        {
            FormattableString what = $"{string.Join(", ", names)} of {response.Subject}";
            const string Result = "The interval is one-sided, and the estimate stays within the values that were seen.";
            execution.Warn($"{response.Successes.Length} values do not reach {what}. {Result}");
        }
    }
}
