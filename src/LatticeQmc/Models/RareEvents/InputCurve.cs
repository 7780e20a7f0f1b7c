using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>
/// An input's own value as a function of its normal score, from a table and scaled to a size near 1. A model is often
/// simple in the value where it is not in the score, as when it adds bounded inputs.
/// </summary>
internal sealed class InputCurve
{
    private const int KnotsPerUnit = 32;
    private const int Middle = 7 * KnotsPerUnit;
    private const double Largest = 6;
    private const double Grid = 4096;

    private readonly float[] _knots;

    private InputCurve(int coordinate, float[] knots) => (Coordinate, _knots) = (coordinate, knots);

    public int Coordinate { get; }

    /// <summary>The curves of the inputs for which they are not all but straight.</summary>
    public static InputCurve[] Of(ModelInputs inputs) =>
    [
        .. from coordinate in Enumerable.Range(0, inputs.Dimension)
           let quantile = inputs.QuantileOf(coordinate)
           where quantile is not null
           let curve = new InputCurve(coordinate, Knots(quantile))
           where Enumerable.Range(-3, 7).Any(score => Math.Abs(curve.At(score) - (score / 2f)) > 0.1)
           select curve,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float At(float score)
    {
        float place = Math.Clamp((score * KnotsPerUnit) + Middle, 0, (2 * Middle) - 1);
        int knot = (int)place;
        return _knots[knot] + ((place - knot) * (_knots[knot + 1] - _knots[knot]));
    }

    private static float[] Knots(Func<double, double> quantile)
    {
        double median = Value(Middle);
        double above = Value(Middle + (3 * KnotsPerUnit)) - median, below = median - Value(Middle - (3 * KnotsPerUnit));
        double scale = 1.5 / Math.Max(Math.Max(above, below), 1e-300);
        return [.. Enumerable.Range(0, (2 * Middle) + 1).Select(knot => Rounded((Value(knot) - median) * scale))];

        // Halved, so that differences stay finite.
        double Value(int knot) => quantile(Normal.CDF(0, 1, (double)(knot - Middle) / KnotsPerUnit)) / 2;

        static float Rounded(double value) => (float)(Math.Round(Math.Clamp(value, -Largest, Largest) * Grid) / Grid);
    }
}
