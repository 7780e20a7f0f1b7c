using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One part of a <see cref="Proposal"/>: a normal law with independent coordinates.</summary>
internal sealed class Bell(double share, double[] mean, double[] variances)
{
    private readonly double[] _deviations = Array.ConvertAll(variances, Math.Sqrt);
    private readonly double[] _mirror = MirrorOnto(mean);

    public double Share => share;

    public double[] Mean => mean;

    public double[] Variances => variances;

    public static Bell Centred(double share, int dimension, double variance) =>
        new(share, new double[dimension], [.. Enumerable.Repeat(variance, dimension)]);

    public Bell WithShare(double other) => new(other, mean, variances);

    /// <summary>
    /// Moves a standard normal point to this law. A reflection first turns the first coordinate, which a lattice
    /// spreads best, along the mean, where the event and the weight change most.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(double[] standard, float[] point)
    {
        double along = Rows.Dot(_mirror, standard);
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = (float)(mean[j] + (_deviations[j] * (standard[j] - (along * _mirror[j]))));
        }
    }

    /// <summary>The normal of Householder's reflection, with the length √2.</summary>
    private static double[] MirrorOnto(double[] direction)
    {
        double[] normal = [.. direction];
        normal[0] += Math.CopySign(Math.Sqrt(Rows.Dot(direction, direction)), direction[0]);
        double squaredLength = Rows.Dot(normal, normal);
        return Rows.Scaled(normal, squaredLength > 1e-12 ? Math.Sqrt(2 / squaredLength) : 0);
    }
}
