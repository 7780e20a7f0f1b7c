using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A kernel that is a polynomial from 0 to ½, evaluated by Horner's rule in double-double.</summary>
internal abstract unsafe class PolynomialKernel : Kernel
{
    private readonly DoubleDouble[] _coefficients;
    private readonly double[] _rounded;

    /// <param name="terms">Polynomials with whole coefficients from the constant 1 up, each with its share of the peak.</param>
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
    public override void AtUnits(Routines routines, double* values, in UnitPoints points, int count, bool precisely, nint ahead = 0)
    {
        if (precisely)
        {
            base.AtUnits(routines, values, points, count, precisely, ahead);
            return;
        }

        routines.Row.Distances(values, points.Residues, points.Component, points.Modulus, 1.0 / points.Modulus, count, ahead);
        routines.Row.Polynomial(values, points.Residues, _rounded, count);
    }

    /// <summary>Times n^degree the polynomial is one in the whole distance, so that no point is ever rounded.</summary>
    [MethodImpl(Lanes.Hot)]
    protected override double AtDistances(Routines routines, double* values, double* distances, long pointCount, int count, bool isBounded)
    {
        new Span<double>(values, count).Fill(_coefficients[^1].High);
        new Span<double>(values + count, count).Fill(_coefficients[^1].Low);
        var scale = new DoubleDouble(1, 0);
        for (int power = _coefficients.Length - 2; power >= 0; power--)
        {
            scale = (scale * pointCount).Normalised();
            routines.Precise.HornerStep(values, distances, (_coefficients[power] * scale).Normalised(), count, normalise: isBounded);
        }

        return Peak / scale.High;
    }

    /// <summary>
    /// Follows the errors through Horner's rule at x = ½, in units of u² = 2^−106. A step rounds by 2 of its product,
    /// or by 6 of its terms if it adds one. A coefficient is off by 9, and by 2 more for each power of n past the second.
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
}
