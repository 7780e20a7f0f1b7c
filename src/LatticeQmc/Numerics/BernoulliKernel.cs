using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// B2(x) = x² − x + 1/6. Its numerator is a whole number that fits two doubles, so its values are exact.
/// </summary>
internal sealed unsafe class BernoulliKernel : PolynomialKernel
{
    private const long LargestShortModulus = 1 << 26;

    private BernoulliKernel()
        : base((1, [1, -6, 6]))
    {
    }

    public static BernoulliKernel Instance { get; } = new();

    public override double MeanSquare => 1.0 / 180;

    public override double Rounding => 0;

    public override double Mean(long pointCount) => Peak / pointCount / pointCount;

    [MethodImpl(Lanes.Hot)]
    public override void AtUnits(
        Routines routines,
        double* values,
        in UnitPoints points,
        int count,
        bool precisely,
        nint ahead = 0) =>
        routines.Row.Bernoulli(values, points.Residues, points.Component, points.Modulus, count, ahead);

    [MethodImpl(Lanes.Hot)]
    public override DoubleDouble Correlate(
        Routines routines,
        double* input,
        double* room,
        in UnitPoints points,
        int count,
        bool precisely) =>
        points.Modulus <= LargestShortModulus
            ? new(routines.Row.BernoulliDot(input, points.Residues, points.Component, points.Modulus, count), 0)
            : base.Correlate(routines, input, room, points, count, precisely);

    [MethodImpl(Lanes.Hot)]
    public override double AtSteps(
        Routines routines,
        double* values,
        long first,
        long component,
        long pointCount,
        int count)
    {
        routines.Precise.Bernoulli(values, first, component, pointCount, count);
        return 1 / (12.0 * pointCount * pointCount);
    }
}
