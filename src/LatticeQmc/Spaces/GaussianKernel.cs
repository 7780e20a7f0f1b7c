using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>θ(x) = (2/c) [exp(c²/2) (Φ(c/√2)² − Φ(Φ⁻¹(x) + c)) + x − ¼] up to x = ½, for a decay rate c.</summary>
internal sealed unsafe class GaussianKernel : Kernel
{
    /// <summary>Decay rates are multiples of this.</summary>
    public const double Grid = 1.0 / 8;

    // From here on the scaled kernel is below 1e-21 wherever x ≥ 2^−32, so one table serves.
    private const double LargestDecay = 16;

    private static readonly ConcurrentDictionary<double, GaussianKernel> Known = new();

    private readonly BinadeTable _table;
    private readonly double _decay;
    private readonly double _peak;
    private readonly double _tailOfSquare;
    private readonly double _damping;
    private (long PointCount, double Value)[] _means = [];

    private GaussianKernel(double decay)
    {
        double tail = UpperTail(decay / Math.Sqrt(2));
        (_decay, _peak, _tailOfSquare, _damping) =
            (decay, Bracket(decay), tail * (2 - tail), Math.Exp(-decay * decay / 2));
        _table = new(At, Peak);
        MeanSquare = Enumerable.Range(0, 64).Average(index => Math.Pow(At((index + 0.5) / 128), 2));
    }

    public override double MeanSquare { get; }

    public override bool IsCostly => true;

    /// <summary>A test holds the table to a quarter of this, against values computed with 40 digits.</summary>
    public override double Rounding => 1.0 / (1L << 44);

    public static GaussianKernel For(double decay) => Known.GetOrAdd(Math.Min(decay, LargestDecay), key => new(key));

    /// <summary>θ(0), before the kernel is scaled.</summary>
    public static Wide TruePeak(double decay) => Wide.Exp(decay * decay / 2) * (2 / decay * Bracket(decay));

    /// <summary>
    /// No closed form is known. A search asks for the same few n at every step, so the last ones are kept.
    /// </summary>
    public override double Mean(long pointCount)
    {
        (long PointCount, double Value)[] means = _means;
        int known = Array.FindIndex(means, mean => mean.PointCount == pointCount);
        if (known >= 0)
        {
            return means[known].Value;
        }

        double value = Sum(pointCount) / pointCount;
        _means = [(pointCount, value), .. means.Take(31)];
        return value;
    }

    [MethodImpl(Lanes.Hot)]
    protected override double AtDistances(
        Routines routines,
        double* values,
        double* distances,
        long pointCount,
        int count,
        bool isBounded)
    {
        _table.Evaluate(values, distances, 1.0 / pointCount, count);
        new Span<double>(values + count, count).Clear();
        return 1;
    }

    /// <summary>The bracket of θ at 0, divided by exp(c²/2).</summary>
    private static double Bracket(double decay) =>
        Math.Pow(1 - UpperTail(decay / Math.Sqrt(2)), 2) - (Math.Exp(-decay * decay / 2) / 4);

    private static double UpperTail(double y) => Normal.CDF(0, 1, -y);

    /// <summary>Written with upper tails, which keep their digits where Φ is close to 1.</summary>
    private double At(double x) =>
        Peak * (UpperTail(Normal.InvCDF(0, 1, x) + _decay) - _tailOfSquare + ((x - 0.25) * _damping)) / _peak;

    [MethodImpl(Lanes.Hot)]
    private double Sum(long pointCount)
    {
        const int Block = 256;
        double* values = stackalloc double[Block];
        DoubleDouble sum = new(Peak, 0);
        for (long first = 1; 2 * first <= pointCount; first += Block)
        {
            int count = (int)Math.Min(Block, (pointCount / 2) - first + 1);
            for (int i = 0; i < count; i++)
            {
                values[i] = first + i;
            }

            _table.Evaluate(values, values, 1.0 / pointCount, count);
            double ofBlock = 0;
            for (int i = 0; i < count; i++)
            {
                ofBlock += 2 * (first + i) == pointCount ? values[i] : 2 * values[i];
            }

            sum += new DoubleDouble(ofBlock, 0);
        }

        return sum.Value;
    }
}
