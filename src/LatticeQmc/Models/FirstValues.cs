using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace LatticeQmc;

/// <summary>The first values of one output, kept one by one. There is a limit, so memory and fitting time have one too.</summary>
/// <param name="mostPoints">The positions kept under each shift: a power of two.</param>
internal sealed class FirstValues(int mostPoints)
{
    private const int MostShifts = 8;

    // In one variable, sorted values repeat their pattern of gaps after two for each shift. This spans several periods.
    private const int Neighbours = 32;

    private readonly List<double>[] _byShift = [.. Enumerable.Range(0, MostShifts).Select(_ => new List<double>())];
    private double _least = double.PositiveInfinity;
    private double _greatest = double.NegativeInfinity;

    /// <summary>Whether any two values that were offered differ, kept or not.</summary>
    public bool Varied => _least < _greatest;

    public double this[int shift, long position] => _byShift[shift][(int)position];

    /// <summary>The part of a level whose values are kept.</summary>
    public Level Within(Level level) => new(Math.Min(level.PointCount, mostPoints), Math.Min(level.ShiftCount, MostShifts));

    /// <summary>Each shift's values must come in order.</summary>
    public void Offer(int shift, long position, double value)
    {
        (_least, _greatest) = (Math.Min(_least, value), Math.Max(_greatest, value));
        if (shift < MostShifts && position < mostPoints)
        {
            _byShift[shift].Add(value);
        }
    }

    /// <summary>Values of one shift, from a position on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(int shift, long position, ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            Offer(shift, position++, value);
        }
    }

    /// <summary>The standard deviation of the values that are kept. Scaling keeps their squares within a double.</summary>
    public double Deviation()
    {
        double unit = (_greatest / 2) - (_least / 2);
        return Varied ? unit * _byShift.SelectMany(values => values).Select(value => value / unit).PopulationStandardDeviation() : 0;
    }

    /// <summary>The widest gap in the sorted values that is wider than the span of many values on both sides, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LargestJump(Level level)
    {
        double[] sorted = [.. _byShift.SelectMany(values => values)];
        Array.Sort(sorted);

        // A few values beyond a gap are only a tail, unless all the rest are equal.
        int fewest = Within(level).ShiftCount;
        if (sorted[fewest - 1] == sorted[^fewest])
        {
            return _greatest - _least;
        }

        double largest = 0;
        for (int above = fewest; above <= sorted.Length - fewest; above++)
        {
            double gap = sorted[above] - sorted[above - 1];
            double span = sorted[Math.Min(above + Neighbours, sorted.Length - 1)] - sorted[Math.Max(above - 1 - Neighbours, 0)];
            if (gap > span - gap)
            {
                largest = Math.Max(largest, gap);
            }
        }

        return largest;
    }
}
