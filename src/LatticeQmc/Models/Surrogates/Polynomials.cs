using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Orthonormal polynomials of one uniform coordinate at some points: Legendre's in the coordinate, or Hermite's in its
/// normal quantile. Every degree above 0 has mean 0 and variance 1.
/// </summary>
internal sealed class Polynomials
{
    private readonly List<double[]> _byDegree;
    private readonly bool _isNormal;

    private Polynomials(double[] linear, bool isNormal)
    {
        var constant = new double[linear.Length];
        Array.Fill(constant, 1);
        (_byDegree, _isNormal) = ([constant, linear], isNormal);
    }

    public double[] this[int degree]
    {
        get
        {
            // With t = p_1, the recurrence is t p_k = c_(k+1) p_(k+1) + c_k p_(k-1).
            for (int k = _byDegree.Count - 1; k < degree; k++)
            {
                double[] next = Rows.Scaled(_byDegree[1], 1 / Coupling(k + 1));
                Rows.Multiply(next, _byDegree[k]);
                Rows.AddMultiple(next, -Coupling(k) / Coupling(k + 1), _byDegree[k - 1]);
                _byDegree.Add(next);
            }

            return _byDegree[degree];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Polynomials At(double[] unit, bool isNormal)
    {
        var linear = new double[unit.Length];
        for (int row = 0; row < unit.Length; row++)
        {
            linear[row] = isNormal ? Quantiles.StandardNormal(unit[row]) : Math.Sqrt(3) * ((2 * unit[row]) - 1);
        }

        return new(linear, isNormal);
    }

    public Polynomials Take(int count) => new(this[1][..count], _isNormal);

    private double Coupling(int k) => _isNormal ? Math.Sqrt(k) : k * Math.Sqrt(3 / ((4.0 * k * k) - 1));
}
