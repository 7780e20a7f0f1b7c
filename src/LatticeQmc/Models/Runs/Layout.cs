using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>A mean over the cube as some points give it.</summary>
internal readonly record struct Average(double Value, double StandardError);

/// <summary>How the rows of a study were drawn, which decides how well their mean is known.</summary>
internal abstract class Layout
{
    /// <summary>The half-width of a 95% interval, in standard errors.</summary>
    public abstract double Reach { get; }

    /// <param name="series">A finite number for each row.</param>
    public abstract Average Mean(double[] series);

    protected static double StudentReach(int count) =>
        count > 1 ? StudentT.InvCDF(0, 1, count - 1, 0.975) : double.PositiveInfinity;

    /// <summary>
    /// The widest stretch between neighbouring values. A jump that high, or a tail that long, moves the mean by one
    /// point's share of it whether or not the spread of the values shows that. Narrow ones are passed over.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    protected static double WidestGap(ReadOnlySpan<double> values)
    {
        const int Bins = 256;
        (double least, double greatest) = Moments.Extremes(values);
        double halfRange = (greatest / 2) - (least / 2);
        if (!(halfRange > 0 && double.IsFinite(halfRange)))
        {
            return halfRange;
        }

        Span<double> lows = stackalloc double[Bins + 1], highs = stackalloc double[Bins + 1];
        lows.Fill(double.PositiveInfinity);
        highs.Fill(double.NegativeInfinity);
        foreach (double value in values)
        {
            int bin = (int)(((value / 2) - (least / 2)) / halfRange * Bins);
            lows[bin] = value < lows[bin] ? value : lows[bin];
            highs[bin] = value > highs[bin] ? value : highs[bin];
        }

        double widest = 0, below = least;
        for (int bin = 0; bin <= Bins; bin++)
        {
            if (lows[bin] <= highs[bin])
            {
                (widest, below) = (Math.Max(widest, lows[bin] - below), highs[bin]);
            }
        }

        return widest;
    }
}
