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
    public static double[][] Of(double[][] covariance)
    {
        double[][] factor = CovarianceMatrix.Factor(covariance);
        int rank = factor.Length;
        var eigenvectors = new double[rank * rank];
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(
            isSymmetric: true, rank, InnerProducts(factor), eigenvectors, new Complex[rank], new double[rank * rank]);

        // The eigenvalues come in rising order.
        return [.. eigenvectors.Chunk(rank).Reverse().Select(rotation => Signed(Rows.Combination(factor, rotation)))];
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

    /// <summary>An eigenvector has no sign of its own. This one makes the largest entry rise with the coordinate.</summary>
    private static double[] Signed(double[] vector) => vector.MaxBy(Math.Abs) < 0 ? Rows.Scaled(vector, -1) : vector;
}
