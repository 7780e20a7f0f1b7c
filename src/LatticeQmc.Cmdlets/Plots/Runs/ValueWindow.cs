using OxyPlot.Axes;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The stretch of an axis that shows some values. A few far values would squeeze the rest into a line, so positive
/// values that span decades get a logarithmic axis, and otherwise the far ones are left outside and counted.
/// </summary>
internal sealed class ValueWindow
{
    // At most this share is left outside at each end, and only if it lies further out than the rest is wide.
    private const double TailShare = 0.01;

    // Tried first, since a large run has far values however mild its tail is.
    private const double SmallTailShare = 0.001;

    // The ratio of the 99th percentile to the median past which a linear axis shows little.
    private const double LeastLogarithmicRatio = 20;

    private readonly ValueScale _scale;
    private readonly long _outside;

    /// <param name="samples">Each is sorted, and none is empty.</param>
    /// <param name="mostSteps">About how many steps between ticks there is room for.</param>
    /// <param name="mayCut">False when every value must be on the axis.</param>
    public ValueWindow(IReadOnlyList<double[]> samples, int mostSteps, bool mayCut = true)
    {
        double least = samples.Min(sample => sample[0]);
        double most = samples.Max(sample => sample[^1]);
        double low = samples.Min(sample => Quantile(sample, TailShare));
        double high = samples.Max(sample => Quantile(sample, 1 - TailShare));
        IsLogarithmic = least > 0 && high > LeastLogarithmicRatio * samples.Max(sample => Quantile(sample, 0.5));
        mayCut &= !IsLogarithmic && high > low;
        double[] lows = [least, samples.Min(sample => Quantile(sample, SmallTailShare)), low];
        double[] highs = [most, samples.Max(sample => Quantile(sample, 1 - SmallTailShare)), high];
        Low = mayCut ? lows.First(end => low - end <= high - low) : least;
        High = mayCut ? highs.First(end => end - high <= high - low) : most;
        _scale = new([Low, High], mostSteps);
        _outside = samples.Sum(sample => (long)sample.Count(value => !Holds(value)));
    }

    public double Low { get; }

    public double High { get; }

    public bool IsLogarithmic { get; }

    /// <summary>What a reader must be told of the values that cannot be seen, if there are any.</summary>
    public string? Note => _outside switch
    {
        0 => null,
        1 => "1 far value is off the axis",
        _ => Invariant($"{_outside} far values are off the axis"),
    };

    public static double Quantile(double[] sorted, double share) =>
        sorted[(int)Math.Round(share * (sorted.Length - 1))];

    public bool Holds(double value) => value >= Low && value <= High;

    public double Position(double value) => IsLogarithmic ? Math.Log10(value) : _scale.Position(value);

    /// <param name="reach">Positions that must be on the axis too, such as the edges of the outermost bars.</param>
    public LinearAxis Axis(string title, params double[] reach)
    {
        LinearAxis axis = IsLogarithmic
            ? new DecadeAxis(SvgCanvas.Literal(title), [Position(Low), Position(High)])
            : _scale.Axis(title);
        axis.Minimum = reach.Append(axis.Minimum).Min();
        axis.Maximum = reach.Append(axis.Maximum).Max();
        return axis;
    }

    /// <summary>As <see cref="Axis"/>, with no more labels than fit side by side.</summary>
    public LinearAxis HorizontalAxis(string title, double length, params double[] reach)
    {
        LinearAxis axis = Axis(title, reach);
        (axis as LabelledAxis)?.FitLabels(length);
        if (axis is DecadeAxis decades)
        {
            decades.MostLabels = (int)(length / DecadeAxis.LabelRoom);
        }

        return axis;
    }
}
