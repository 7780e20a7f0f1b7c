using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A kernel that is a polynomial from 0 to ½, evaluated by Horner's rule in double-double.</summary>
internal abstract unsafe class PolynomialKernel : Kernel
{
    private readonly DoubleDouble[] _coefficients;
    private readonly double[] _rounded;

    // For the last point count. Threads may each make it, and get the same.
    private Scaled? _scaled;

    /// <param name="terms">
    /// Polynomials with whole coefficients from the constant 1 up, each with its share of the peak.
    /// </param>
    protected PolynomialKernel(params (double Share, double[] Coefficients)[] terms)
    {
        _coefficients = new DoubleDouble[terms[0].Coefficients.Length];
        double[] magnitudes = new double[_coefficients.Length];
        foreach ((double share, double[] coefficients) in terms)
        {
            for (int power = 0; power < coefficients.Length; power++)
            {
                _coefficients[power] += new DoubleDouble(share, 0) * coefficients[power];
                magnitudes[power] += share * Math.Abs(coefficients[power]);
            }
        }

        _rounded = Array.ConvertAll(_coefficients, coefficient => Peak * coefficient.Value);
        Rounding = HornerRounding(magnitudes);
        MeanSquare = IntegralOfSquare(_coefficients);
    }

    public override double Rounding { get; }

    public override double MeanSquare { get; }

    [MethodImpl(Lanes.Hot)]
    public override void AtUnits(
        Routines routines,
        double* values,
        in UnitPoints points,
        int count,
        bool precisely,
        nint ahead = 0)
    {
        if (precisely)
        {
            base.AtUnits(routines, values, points, count, precisely, ahead);
            return;
        }

        routines.Row.Distances(
            values,
            points.Residues,
            points.Component,
            points.Modulus,
            1.0 / points.Modulus,
            count,
            ahead);
        routines.Row.Polynomial(values, points.Residues, _rounded, count);
    }

    [MethodImpl(Lanes.Hot)]
    public override DoubleDouble Correlate(
        Routines routines,
        double* input,
        double* room,
        in UnitPoints points,
        int count,
        bool precisely)
    {
        bool isShort = points.PointCount <= FactoredPolynomial.LargestPointCount;
        if (isShort && precisely && For(points.PointCount) is { Factored: FactoredPolynomial factored } scaled)
        {
            return routines.Precise.FactoredDot(input, points, factored, count) * scaled.Unit;
        }

        return isShort && !precisely && _rounded.Length is 4 or 5
            ? new(routines.Row.PolynomialDot(input, points, _rounded, count), 0)
            : base.Correlate(routines, input, room, points, count, precisely);
    }

    /// <summary>n^degree times the polynomial, if it has this quicker form.</summary>
    protected virtual FactoredPolynomial? Factored(long pointCount) => null;

    /// <summary>Times n^degree the polynomial is one in the whole distance, so that no point is ever rounded.</summary>
    [MethodImpl(Lanes.Hot)]
    protected override double AtDistances(
        Routines routines,
        double* values,
        double* distances,
        long pointCount,
        int count,
        bool isBounded)
    {
        Scaled scaled = For(pointCount);
        DoubleDouble[] coefficients = scaled.Coefficients;
        int start = coefficients.Length - 1 - scaled.ExactSteps;
        double second = scaled.ExactSteps > 1 ? coefficients[start + 2].High : 0;
        double first = scaled.ExactSteps > 0 ? coefficients[start + 1].High : 0;
        routines.Precise.HornerStart(values, distances, second, first, coefficients[start], count);
        for (int power = start - 1; power >= 0; power--)
        {
            routines.Precise.HornerStep(values, distances, coefficients[power], count, normalise: isBounded);
        }

        return scaled.Unit;
    }

    /// <summary>
    /// Follows the errors through Horner's rule at x = ½, in units of u² = 2^−106. A step rounds by 2 of its product,
    /// or by 6 of its terms if it adds one. A coefficient is off by 9, and by 2 more for each power of n past the
    /// second.
    /// </summary>
    private static double HornerRounding(double[] magnitudes)
    {
        double partial = magnitudes[^1], error = 3 * partial;
        for (int power = magnitudes.Length - 2, factors = 1; power >= 0; power--, factors++)
        {
            partial = (partial / 2) + magnitudes[power];
            double ofStep = (magnitudes[power] == 0 ? 2 : 6) * partial;
            double ofCoefficient = (9 + (2 * Math.Max(0, factors - 2))) * magnitudes[power];
            error = (error / 2) + ofStep + ofCoefficient;
        }

        return 1.01 * error * DoubleDouble.Roundoff;
    }

    private static double IntegralOfSquare(DoubleDouble[] coefficients)
    {
        double integral = 0;
        for (int i = 0; i < coefficients.Length; i++)
        {
            for (int k = 0; k < coefficients.Length; k++)
            {
                integral += Math.ScaleB(coefficients[i].High * coefficients[k].High, -(i + k)) / (i + k + 1);
            }
        }

        return integral * Peak * Peak;
    }

    /// <summary>
    /// How many of the first two steps of Horner's rule stay among the whole numbers that a double holds.
    /// </summary>
    private static int ExactSteps(DoubleDouble[] coefficients, long pointCount)
    {
        double largest = 0;
        int terms = 0;
        for (; terms < Math.Min(3, coefficients.Length); terms++)
        {
            DoubleDouble next = coefficients[^(terms + 1)];
            largest = (largest * pointCount / 2) + Math.Abs(next.High);
            if (next.Low != 0 || !double.IsInteger(next.High) || largest >= 1L << 53)
            {
                break;
            }
        }

        return Math.Max(0, terms - 1);
    }

    [MethodImpl(Lanes.Inline)]
    private Scaled For(long pointCount) =>
        _scaled is Scaled last && last.PointCount == pointCount ? last : _scaled = Scale(pointCount);

    private Scaled Scale(long pointCount)
    {
        DoubleDouble[] coefficients = [.. _coefficients];
        var scale = new DoubleDouble(1, 0);
        for (int power = coefficients.Length - 2; power >= 0; power--)
        {
            scale = (scale * pointCount).Normalised();
            coefficients[power] = (coefficients[power] * scale).Normalised();
        }

        return new(
            pointCount,
            coefficients,
            ExactSteps(coefficients, pointCount),
            Peak / scale.High,
            Factored(pointCount));
    }

    /// <summary>The polynomial in the whole distance, and the unit of its values.</summary>
    private sealed record Scaled(
        long PointCount,
        DoubleDouble[] Coefficients,
        int ExactSteps,
        double Unit,
        FactoredPolynomial? Factored);
}
