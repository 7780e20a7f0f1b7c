using System.Numerics;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>u = Σ weight · factor, a sum of functions of one variable each. Its mean is 0.</summary>
internal sealed record AdditiveIndex(Factor[] Factors, double[] Weights)
{
    // The trapezoidal rule in the normal quantile, from -8 to 8, serves both families of polynomials.
    private const int NodesPerUnit = 48;

    private static readonly double[] Nodes =
        [.. Enumerable.Range(0, (16 * NodesPerUnit) + 1).Select(i => ((double)i / NodesPerUnit) - 8)];
    private static readonly double[] NodeWeights = Array.ConvertAll(Nodes, z => Normal.PDF(0, 1, z) / NodesPerUnit);
    private static readonly double[] UnitNodes = Array.ConvertAll(Nodes, z => Normal.CDF(0, 1, z));

    /// <summary>At the first point of every pair, and then at every mirror.</summary>
    public double[] Values(PairTable table)
    {
        var values = new double[2 * table.Count];
        for (int p = 0; p < Factors.Length; p++)
        {
            (int variable, int degree) = Factors[p];
            Rows.AddMultiple(values.AsSpan(0, table.Count), Weights[p], table[variable, degree]);
            Rows.AddMultiple(
                values.AsSpan(table.Count),
                degree % 2 == 0 ? Weights[p] : -Weights[p],
                table[variable, degree]);
        }

        return values;
    }

    /// <summary>
    /// The means of a link's features over the cube. That of exp(i ω u) is a product over the variables.
    /// </summary>
    public double[] FeatureMeans(Basis basis, double frequency)
    {
        Polynomials uniform = Polynomials.At(UnitNodes, isNormal: false);
        Polynomials normal = Polynomials.At(UnitNodes, isNormal: true);
        var parts = new double[]?[basis.Coordinates.Length];
        for (int p = 0; p < Factors.Length; p++)
        {
            (int variable, int degree) = Factors[p];
            Rows.AddMultiple(
                parts[variable] ??= new double[Nodes.Length],
                Weights[p],
                (basis.IsNormal[variable] ? normal : uniform)[degree]);
        }

        var means = new double[Link.FeatureCount];
        for (int cosine = 0; cosine < means.Length; cosine += 2)
        {
            means[cosine] = 1;
        }

        double[][] features = Link.RoomForFeatures(Nodes.Length);
        foreach (double[] part in parts.OfType<double[]>())
        {
            Link.FillFeatures(frequency, part, features);
            for (int k = 2; k < means.Length; k += 2)
            {
                Complex own = new(Rows.Dot(NodeWeights, features[k]), Rows.Dot(NodeWeights, features[k + 1]));
                Complex product = own * new Complex(means[k], means[k + 1]);
                (means[k], means[k + 1]) = (product.Real, product.Imaginary);
            }
        }

        return means;
    }
}
