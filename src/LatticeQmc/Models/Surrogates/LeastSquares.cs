using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Least squares whose columns come one at a time, by a Cholesky factor of the normal equations that grows with them.
/// Those lose digits, which can make a surrogate worse but never an estimate wrong.
/// </summary>
internal sealed class LeastSquares
{
    // Keeps the factor real when rounding makes columns dependent.
    private const double LeastPenalty = 1e-13;

    private readonly List<double[]> _columns = [];
    private readonly List<double[]> _factor = [];

    public int Count => _columns.Count;

    /// <param name="penalty">What the square of its coefficient adds to the sum of squares.</param>
    public void Add(double[] column, double penalty = 0) => TryAdd(column, double.NegativeInfinity, penalty);

    /// <summary>Adds a column, unless less than a fraction of its squared length is new.</summary>
    public bool TryAdd(double[] column, double leastNew, double penalty = 0)
    {
        var row = new double[Count + 1];
        Forward(column, row);
        double length = Rows.Dot(column, column);
        double rest = length - Rows.Dot(row, row);
        if (rest < leastNew * length)
        {
            return false;
        }

        row[^1] = Math.Sqrt(Math.Max(rest, 0) + penalty + (LeastPenalty * length) + double.Epsilon);
        _columns.Add(column);
        _factor.Add(row);
        return true;
    }

    public double[] Solve(double[] target)
    {
        var solution = new double[Count];
        Forward(target, solution);
        for (int k = Count - 1; k >= 0; k--)
        {
            solution[k] /= _factor[k][k];
            Rows.AddMultiple(solution.AsSpan(0, k), -solution[k], _factor[k].AsSpan(0, k));
        }

        return solution;
    }

    public double[] Residual(double[] target, double[] solution) =>
        Rows.Combination([target, Rows.Combination([.. _columns], solution)], [1, -1]);

    /// <summary>L⁻¹ Aᵀ v, for the columns A and the factor L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(double[] vector, double[] result)
    {
        for (int k = 0; k < Count; k++)
        {
            result[k] = (Rows.Dot(_columns[k], vector) - Rows.Dot(_factor[k].AsSpan(0, k), result)) / _factor[k][k];
        }
    }
}
