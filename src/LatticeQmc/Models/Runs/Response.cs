namespace LatticeQmc;

/// <summary>A mean with its 95% interval.</summary>
/// <param name="Control">The multiple of the surrogate that was subtracted, from 0 to 1.</param>
internal readonly record struct Finding(double Value, double StandardError, double Low, double High, double Control);

/// <summary>One output of a study. Every answer about it is the mean of some function of its value.</summary>
internal sealed class Response
{
    private readonly Study _study;
    private readonly object _fitting = new();
    private Contest _contest;
    private Surrogate? _surrogate;
    private bool _isFitted;
    private Finding? _mean;

    public Response(Study study, string? name, double[] values, Response? earlier)
    {
        (_study, Name, Values, _contest) = (study, name, values, earlier?._contest ?? Contest.Unopened);
        _surrogate = earlier?._surrogate;
        FailureCount = values.Count(double.IsNaN);
        Successes = FailureCount == 0 ? values : Array.FindAll(values, value => !double.IsNaN(value));
        (Least, Greatest) = Moments.Extremes(Successes);
        (Centre, Deviation) = Moments.Of(Successes);
    }

    public string? Name { get; }

    /// <summary>By row, with NaN where the model failed.</summary>
    public double[] Values { get; }

    public double[] Successes { get; }

    public int FailureCount { get; }

    public double FailedShare => (double)FailureCount / Values.Length;

    public double Least { get; }

    public double Greatest { get; }

    /// <summary>The plain mean of the values.</summary>
    public double Centre { get; }

    /// <summary>Their plain standard deviation.</summary>
    public double Deviation { get; }

    public bool Varies => Least < Greatest;

    public bool IsPassOrFail => Array.TrueForAll(Successes, value => value is 0 or 1);

    /// <summary>Where a failed point may lie: among the values seen, or as far again on either side.</summary>
    public (double Low, double High) Conceivable =>
        IsPassOrFail ? (0, 1) : (Least - (Greatest - Least), Greatest + (Greatest - Least));

    /// <summary>How a message begins that is about it.</summary>
    public string Subject => Name is null ? "the output" : $"the output {NumberText.Quote(Name)}";

    /// <summary>Whether one value makes up much of the variance.</summary>
    public bool VarianceRestsOnFew
    {
        get
        {
            double farthest = Math.Max(Greatest - Centre, Centre - Least) / Deviation;
            return Varies && Successes.Length / (farthest * farthest) < Math.Min(2.5, Successes.Length / 16.0);
        }
    }

    /// <summary>Whether a handful of values make up the mean, so that the points may have missed more.</summary>
    public bool MeanRestsOnFew(Execution execution)
    {
        var sum = new ExactSum();
        Array.ForEach(Successes, sum.Add);
        return Varies && new Evidence(sum.Total, _study.Inputs?.Volume ?? 1).IsTooLittle(Estimate(execution));
    }

    /// <summary>Null when nothing can be fitted.</summary>
    public Surrogate? Surrogate(Execution execution)
    {
        lock (_fitting)
        {
            if (!_isFitted && _study.CanFit && Varies)
            {
                var data = new Observations(_study.Inputs!.Dimension, _study.Points(execution), Values);
                Reading[] readings = _study.Readings();
                _contest = _contest.AtPowerWithin(Values.Length, readings, data, execution);
                CrossFit[] ranked = _contest.Through(Values.Length, readings, data, execution).Entrants;
                _surrogate = ranked is [CrossFit best, ..] ? new(best, data, _study, _surrogate, execution) : null;
            }

            _isFitted = true;
            return _surrogate;
        }
    }

    /// <summary>The surrogate, if it may correct this output's means.</summary>
    public Surrogate? Control(Execution execution) => _study.IsControlled ? Surrogate(execution) : null;

    /// <summary>The mean of a quantity, corrected by the surrogate as far as that helps.</summary>
    /// <param name="extremes">The least and the greatest that the quantity could have been at a failed point.</param>
    public Finding Mean(Func<double, double> quantity, (double Low, double High) extremes, Execution execution)
    {
        Surrogate? surrogate = Control(execution);
        double[] series = Quantities.Of(quantity, Values);
        double filled = FillFailures(series, quantity, surrogate, extremes);
        Average mean = _study.Layout.Mean(series);
        double control = 0;
        if (surrogate is not null && mean.StandardError > 0)
        {
            (mean, control) = new Correction(_study.Layout, series, quantity, surrogate, execution).Best(mean);
        }

        double reach = Math.Max(_study.Layout.Reach * mean.StandardError, Estimator.Rounding(mean.Value));
        (double below, double above) = FailureCount == 0
            ? (0, 0)
            : (FailedShare * (filled - extremes.Low), FailedShare * (extremes.High - filled));
        return new(mean.Value, mean.StandardError, mean.Value - reach - below, mean.Value + reach + above, control);
    }

    /// <summary>The mean of the output itself.</summary>
    public Finding Mean(Execution execution)
    {
        if (_mean is null)
        {
            Finding mean = Mean(value => value, FailureCount > 0 ? Conceivable : default, execution);
            _mean = IsPassOrFail ? AsProbability(mean) : mean;
        }

        return _mean.Value;
    }

    /// <summary>The mean, times the volume of a box.</summary>
    public LatticeEstimate Estimate(Execution execution)
    {
        Finding mean = Mean(execution);
        double volume = _study.Inputs?.Volume ?? 1;
        return new()
        {
            Estimate = mean.Value * volume,
            StandardError = mean.StandardError * Math.Abs(volume),
            ConfidenceLow = (volume > 0 ? mean.Low : mean.High) * volume,
            ConfidenceHigh = (volume > 0 ? mean.High : mean.Low) * volume,
            PointCount = _study.Count / _study.ShiftCount,
            ShiftCount = _study.ShiftCount,
            Evaluations = _study.Count,
            FailureCount = FailureCount,
            Seed = _study.Seed,
            Output = Name,
        };
    }

    /// <summary>
    /// Widens the interval of a mean of zeros and ones by what n points miss once in 40 times, which is 3.7 / n, and
    /// keeps it between 0 and 1.
    /// </summary>
    public Finding AsProbability(Finding mean)
    {
        double unseen = 1 - Math.Pow(0.025, 1.0 / Values.Length), reach = _study.Layout.Reach * mean.StandardError;
        double more = double.IsFinite(reach) ? double.Hypot(reach, unseen) - reach : 1;
        return mean with
        {
            Value = Math.Clamp(mean.Value, 0, 1),
            Low = double.IsFinite(reach) ? Math.Clamp(mean.Low - more, 0, 1) : 0,
            High = double.IsFinite(reach) ? Math.Clamp(mean.High + more, 0, 1) : 1,
        };
    }

    /// <summary>Gives each failed row the surrogate's guess, or the others' mean. Returns the guesses' mean.</summary>
    private double FillFailures(
        double[] series,
        Func<double, double> quantity,
        Surrogate? surrogate,
        (double Low, double High) extremes)
    {
        if (FailureCount == 0)
        {
            return 0;
        }

        double usual = Moments.Of(Quantities.Of(quantity, Successes)).Mean, mean = 0;
        for (int row = 0; row < series.Length; row++)
        {
            if (double.IsNaN(Values[row]))
            {
                double guess = surrogate is null ? usual : quantity(surrogate.Predictions[row]);
                series[row] = Math.Clamp(guess, extremes.Low, extremes.High);
                mean += series[row] / FailureCount;
            }
        }

        return mean;
    }
}
