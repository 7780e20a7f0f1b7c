using System.Runtime.CompilerServices;
using static LatticeQmc.IDenseRoutines;

namespace LatticeQmc;

/// <summary>
/// The directions in which a fit's misses bend most: the leading eigenvectors of Σ miss · t tᵀ over the points t, which
/// are Li's principal Hessian directions (1992). Each variable is scaled by the square root of its relevance.
/// </summary>
internal sealed class Bends
{
    private const int PowerSteps = 8;

    private readonly double[][] _matrix;
    private readonly double[] _scales;

    [MethodImpl(Lanes.Hot)]
    public Bends(Examples examples, double[] misses, double[] relevances)
    {
        int count = relevances.Length;
        _scales = Array.ConvertAll(relevances, Math.Sqrt);
        _matrix = Array.ConvertAll(relevances, _ => new double[count]);
        var point = new double[count];
        for (int row = 0; row < examples.Count; row++)
        {
            int first = (row / Sheet * Sheet * count) + (row % Sheet);
            for (int j = 0; j < count; j++)
            {
                point[j] = _scales[j] * examples.Variables[first + (j * Sheet)];
            }

            for (int j = 0; j < count; j++)
            {
                Rows.AddMultiple(_matrix[j], misses[row] * point[j], point);
            }
        }
    }

    /// <summary>The next direction, of length 1, by the power method. What it explains is taken out.</summary>
    public double[] Next(double[] start)
    {
        double[] direction = Normalised(start);
        for (int step = 0; step < PowerSteps; step++)
        {
            double[] next = Rows.Combination(_matrix, direction);
            direction = Rows.Dot(next, next) is > 1e-200 and < 1e200 ? Normalised(next) : direction;
        }

        double bend = Rows.Dot(direction, Rows.Combination(_matrix, direction));
        for (int j = 0; j < direction.Length; j++)
        {
            Rows.AddMultiple(_matrix[j], -bend * direction[j], direction);
        }

        Rows.Multiply(direction, _scales);
        return Normalised(direction);
    }

    public static double[] Normalised(double[] vector) => Rows.Scaled(vector, 1 / Math.Sqrt(Rows.Dot(vector, vector)));
}
