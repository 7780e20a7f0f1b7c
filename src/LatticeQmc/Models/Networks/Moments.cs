using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>The mean and the standard deviation of some numbers, whatever their offset and their units.</summary>
internal static class Moments
{
    [MethodImpl(Lanes.Hot)]
    public static (double Mean, double Deviation) Of(ReadOnlySpan<double> values)
    {
        (double least, double greatest) = Extremes(values);
        (double middle, double unit) = ((least / 2) + (greatest / 2), (greatest / 2) - (least / 2));
        if (!(unit > 0))
        {
            return (least, 0);
        }

        double sum = 0, squares = 0;
        foreach (double value in values)
        {
            sum += (value - middle) / unit;
        }

        double mean = sum / values.Length;
        foreach (double value in values)
        {
            double deviation = ((value - middle) / unit) - mean;
            squares += deviation * deviation;
        }

        return (middle + (mean * unit), unit * Math.Sqrt(squares / values.Length));
    }

    public static double RootMeanSquare(ReadOnlySpan<double> values)
    {
        (double mean, double deviation) = Of(values);
        return double.Hypot(mean, deviation);
    }

    [MethodImpl(Lanes.Hot)]
    public static (double Least, double Greatest) Extremes(ReadOnlySpan<double> values)
    {
        (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
        {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }

        return (least, greatest);
    }
}
