using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A quantity at each of some values.</summary>
internal static class Quantities
{
    [MethodImpl(Lanes.Hot)]
    public static double[] Of(Func<double, double> quantity, ReadOnlySpan<double> values)
    {
        var series = new double[values.Length];
        for (int row = 0; row < series.Length; row++)
        {
            series[row] = quantity(values[row]);
        }

        return series;
    }
}
