using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace LatticeQmc;

/// <summary>
/// The first values of one output, kept one by one. There is a limit, so memory and fitting time have one too.
/// </summary>
/// <param name="mostPoints">The positions kept under each shift: a power of two.</param>
/// <param name="mostShifts">The shifts that the run may use.</param>
internal sealed class FirstValues(int mostPoints, int mostShifts = FirstValues.UsualShifts)
{
    // The shifts that are read, unless a budget's rest has paid for more.
    private const int UsualShifts = 8;

    // In one variable, sorted values repeat their pattern of gaps after two for each shift. This spans several periods.
    private const int Neighbours = 32;

    private readonly List<double>[] _byShift =
        [.. Enumerable.Range(0, Math.Min(mostShifts, 2 * UsualShifts)).Select(_ => new List<double>())];

    private double _least = double.PositiveInfinity;
    private double _greatest = double.NegativeInfinity;

    /// <summary>Whether any two values that were offered differ, kept or not.</summary>
    public bool Varied => _least < _greatest;

    private IEnumerable<double> Usual => _byShift.Take(UsualShifts).SelectMany(values => values);

    public double this[int shift, long position] => _byShift[shift][(int)position];

    /// <summary>The part of a level whose values are kept, under the usual shifts.</summary>
    public Level Within(Level level) => AllWithin(level with { ShiftCount = Math.Min(level.ShiftCount, UsualShifts) });

    /// <summary>The whole part of a level whose values are kept.</summary>
    public Level AllWithin(Level level) =>
        new(Math.Min(level.PointCount, mostPoints), Math.Min(level.ShiftCount, _byShift.Length));

    /// <summary>Multiplies all values so far by a positive factor.</summary>
    public void Scale(double factor)
    {
        (_least, _greatest) = (_least * factor, _greatest * factor);
        foreach (List<double> values in _byShift)
        {
            foreach (ref double value in CollectionsMarshal.AsSpan(values))
            {
                value *= factor;
            }
        }
    }

    /// <summary>Each shift's values must come in order.</summary>
    public void Offer(int shift, long position, double value)
    {
        (_least, _greatest) = (Math.Min(_least, value), Math.Max(_greatest, value));
        if (shift < _byShift.Length && position < mostPoints)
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

    /// <summary>The standard deviation of the values that are kept. Scaling keeps their squares in range.</summary>
    public double Deviation()
    {
        double unit = (_greatest / 2) - (_least / 2);
        return Varied ? unit * Usual.Select(value => value / unit).PopulationStandardDeviation() : 0;
    }

    /// <summary>The largest step that the function is known to take, or 0.</summary>
    /// <param name="hasDiscreteInput">
    /// Other inputs can fill the gap that its step leaves in the values, but then the range is twice the step.
    /// </param>
    public double LargestJump(Level level, bool hasDiscreteInput) =>
        Math.Max(WidestGap(level), hasDiscreteInput ? (_greatest / 2) - (_least / 2) : 0);

    /// <summary>The widest gap in the sorted values that is wider than the span of many on both sides, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WidestGap(Level level)
    {
        double[] sorted = [.. Usual];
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
            double span = sorted[Math.Min(above + Neighbours, sorted.Length - 1)]
                - sorted[Math.Max(above - 1 - Neighbours, 0)];
            if (gap > span - gap)
            {
                largest = Math.Max(largest, gap);
            }
        }

        return largest;
    }
}
