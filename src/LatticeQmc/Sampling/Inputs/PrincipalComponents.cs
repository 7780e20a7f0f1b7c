using System.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace LatticeQmc;

/// <summary>
/// The factor of a covariance matrix whose first vectors carry the most variance. It is a rotation of Cholesky's
/// factor L by the eigenvectors of LᵀL. The matrix's own eigenvectors would lose a variable whose variance is 1e-16
/// of another's, and a rotation keeps every covariance to rounding.
/// </summary>
internal static class PrincipalComponents
{
    /// <summary>Vectors v_k with Σ v_k v_kᵀ = covariance, orthogonal, and the longest first.</summary>
    public static double[][] Of(double[][] covariance) => Rotated(CovarianceMatrix.Factor(covariance));

    /// <summary>The same, from any factor.</summary>
    public static double[][] Rotated(double[][] factor)
    {
        int rank = factor.Length;
        var eigenvectors = new double[rank * rank];
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(
            isSymmetric: true, rank, InnerProducts(factor), eigenvectors, new Complex[rank], new double[rank * rank]);

        // The eigenvalues come in rising order.
        return
        [
            .. Enumerable.Range(1, rank)
                .Select(k => Signed(Rows.Combination(factor, eigenvectors.AsSpan((rank - k) * rank, rank)))),
        ];
    }

    /// <summary>
    /// The multiple of each component in a point. What they cannot make is left in <paramref name="point"/>.
    /// </summary>
    public static double[] Scores(double[][] components, Span<double> point)
    {
        // The components are orthogonal only to rounding, which a second pass makes up for.
        var scores = new double[components.Length];
        for (int step = 0; step < 2 * scores.Length; step++)
        {
            double[] component = components[step % scores.Length];
            double score = Rows.Dot(component, point) / Rows.Dot(component, component);
            Rows.AddMultiple(point, -score, component);
            scores[step % scores.Length] += score;
        }

        return scores;
    }

    /// <summary>LᵀL, scaled so that its squares neither overflow nor underflow.</summary>
    private static double[] InnerProducts(double[][] factor)
    {
        int rank = factor.Length;
        double largest = factor.Max(vector => vector.Max(Math.Abs));
        var products = new double[rank * rank];
        for (int input = 0; input < factor[0].Length; input++)
        {
            double[] loadings = Array.ConvertAll(factor, vector => vector[input] / largest);
            for (int k = 0; k < rank; k++)
            {
                Rows.AddMultiple(products.AsSpan(k * rank, rank), loadings[k], loadings);
            }
        }

        return products;
    }

    /// <summary>
    /// An eigenvector has no sign of its own. This one makes the largest entry rise with the coordinate.
    /// </summary>
    private static double[] Signed(double[] vector) =>
        vector.MaxBy(Math.Abs) < 0 ? Rows.Scaled(vector, -1) : vector;
}
