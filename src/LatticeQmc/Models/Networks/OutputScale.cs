using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>The map between an output's values and a network's, which have about mean 0 and variance 1.</summary>
/// <param name="Sign">That of all values when the network gives their logarithm, and otherwise 0.</param>
internal sealed record OutputScale(int Sign, double Centre, double Unit)
{
    // A logarithm may pass those that were seen by this much.
    private const double LargestLogExcess = 4;

    private double Low { get; init; }

    private double High { get; init; }

    /// <summary>Null when the values are all equal, or when a logarithm is wanted and they have none.</summary>
    /// <param name="earlier">That of a fit that goes on, whose centre and unit must stay.</param>
    public static OutputScale? Of(double[] values, bool isLogarithmic, OutputScale? earlier)
    {
        (double least, double greatest) = Moments.Extremes(values);
        if (!(least < greatest) || (isLogarithmic && least <= 0 && greatest >= 0))
        {
            return null;
        }

        var scale = new OutputScale(isLogarithmic ? Math.Sign(least) : 0, Centre: 0, Unit: 1);
        double[] linked = Array.ConvertAll(values, scale.Link);
        (double centre, double unit) = earlier is null ? Moments.Of(linked) : (earlier.Centre, earlier.Unit);
        (double low, double high) = Moments.Extremes(linked);
        double excess = isLogarithmic ? Math.Min(high - low, LargestLogExcess) : high - low;
        return unit > 0 ? new(scale.Sign, centre, unit) { Low = low - (high - low), High = high + excess } : null;
    }

    /// <summary>In single precision, so that a model whose last bits differ by platform gets the same fit.</summary>
    public double ToTarget(double value) => (float)((Link(value) - Centre) / Unit);

    /// <summary>Held near the values that were seen, since a network may do anything far from its points.</summary>
    [MethodImpl(Lanes.Inline)]
    public double ToValue(double target)
    {
        double linked = Centre + (Unit * target);
        linked = linked > High ? High : linked > Low ? linked : Low;
        return Sign == 0 ? linked : Sign * Math.Exp(linked);
    }

    /// <summary>What each miss counts for. One in the logarithm of a large value costs the mean more.</summary>
    public double[] Factors(double[] values)
    {
        const double Least = 0.05;
        double mean = Moments.Of(values).Mean;
        return Array.ConvertAll(values, value => Sign == 0 ? 1 : (double)(float)Math.Sqrt((value / mean) + Least));
    }

    private double Link(double value) => Sign == 0 ? value : Math.Log(Sign * value);
}
