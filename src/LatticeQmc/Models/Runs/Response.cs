using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A mean with its 95% interval.</summary>
/// <param name="Control">The multiple of the surrogate that was subtracted, from 0 to 1.</param>
internal readonly record struct Finding(double Value, double StandardError, double Low, double High, double Control);

/// <summary>One output of a study. Every answer about it is the mean of some quantity that depends on its value.</summary>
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

    /// <summary>What a failed point is taken to lie between: the values seen, and their range again on each side.</summary>
    public (double Low, double High) Conceivable =>
        IsPassOrFail ? (0, 1) : (Least - (Greatest - Least), Greatest + (Greatest - Least));

    /// <summary>How a message begins that is about it.</summary>
    public string Subject => Name is null ? "the output" : $"the output {NumberText.Quote(Name)}";

    /// <summary>Whether a handful of values make up the mean's variation, so that the points may have missed more.</summary>
    public bool MeanRestsOnFew => Varies && TellingValues(Math.Abs) < Math.Min(12, Successes.Length / 8.0);

    /// <summary>Whether one value makes up most of the variance.</summary>
    public bool VarianceRestsOnFew => Varies && TellingValues(t => t * t) < Math.Min(2.5, Successes.Length / 16.0);

    /// <summary>Null when nothing can be fitted.</summary>
    public Surrogate? Surrogate(Execution execution)
    {
        lock (_fitting)
        {
            if (!_isFitted && _study.CanFit && Varies)
            {
                var data = new Observations(_study.Inputs!.Dimension, _study.Points(execution), Values);
                _contest = _contest.AtPowerWithin(Values.Length, _study.Readings(), data, execution);
                CrossFit? best = _contest.Through(Values.Length, _study.Readings(), data, execution).Entrants.FirstOrDefault();
                _surrogate = best is null ? null : new(best, data, _study.Seed ?? 0, execution);
            }

            _isFitted = true;
            return _surrogate;
        }
    }

    /// <summary>The surrogate, if it may correct this output's means.</summary>
    public Surrogate? Control(Execution execution) => _study.IsControlled ? Surrogate(execution) : null;

    /// <summary>
    /// The mean of q(f) is that of q(f) − β q(g) over the rows, plus β times that of q(g) over the dense lattice, for
    /// the surrogate g. β weighs the plain and the fully corrected mean by the inverses of their variances.
    /// </summary>
    /// <param name="extremes">The least and the greatest that the quantity could have been at a failed point.</param>
    public Finding Mean(Func<double, double> quantity, (double Low, double High) extremes, Execution execution)
    {
        Surrogate? surrogate = Control(execution);
        double[] series = Series(quantity, Values);
        double filled = FillFailures(series, quantity, surrogate, extremes);
        Average mean = _study.Layout.Mean(series);
        double control = 0;
        if (surrogate is not null && mean.StandardError > 0)
        {
            double[] fitted = Series(quantity, surrogate.Predictions), dense = Series(quantity, surrogate.Dense(execution));
            Average whole = new LatticeLayout(dense.Length).Mean(dense);
            double floor = surrogate.Disagreement(quantity, execution);
            double ratio = Corrected(1).StandardError / mean.StandardError;
            control = double.IsFinite(ratio) ? 1 / (1 + (ratio * ratio)) : 0;
            mean = control > 0 ? Corrected(control) : mean;

            Average Corrected(double share)
            {
                Average rest = _study.Layout.Mean(Rows.Combination([series, fitted], [1, -share]));
                double error = double.Hypot(Math.Max(rest.StandardError, share * floor), share * whole.StandardError);
                return new(rest.Value + (share * whole.Value), error);
            }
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

    [MethodImpl(Lanes.Hot)]
    private static double[] Series(Func<double, double> quantity, double[] values)
    {
        var series = new double[values.Length];
        for (int row = 0; row < series.Length; row++)
        {
            series[row] = quantity(values[row]);
        }

        return series;
    }

    /// <summary>A sum over the deviations from the mean, in units of its largest term.</summary>
    private double TellingValues(Func<double, double> size)
    {
        double[] terms = Series(value => size((value - Centre) / Deviation), Successes);
        return terms.Sum() / terms.Max();
    }

    /// <summary>Gives each failed row the surrogate's guess, or else the mean of the others. Returns their mean.</summary>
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

        double usual = Moments.Of(Series(quantity, Successes)).Mean, mean = 0;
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
