using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace LatticeQmc;

/// <summary>Normal inputs with a given covariance. Coordinate j of the cube drives the j-th principal component.</summary>
internal sealed class CorrelatedNormals : ModelInputs
{
    private readonly double[] _mean;
    private readonly double[][] _covariance;
    private readonly double[][] _components;

    private CorrelatedNormals(double[] mean, double[][] covariance) =>
        (_mean, _covariance, _components) = (mean, covariance, PrincipalComponents.Of(covariance));

    public override int Dimension => _components.Length;

    public override int Count => _mean.Length;

    /// <summary>A diagonal covariance gives independent inputs, which have sensitivity indices.</summary>
    public static ModelInputs Of(double[] mean, double[][] covariance)
    {
        CovarianceMatrix.Check(covariance);
        IEnumerable<int> inputs = Enumerable.Range(0, mean.Length);
        if (inputs.Any(row => inputs.Any(column => row != column && covariance[row][column] != 0)))
        {
            return new CorrelatedNormals(mean, covariance);
        }

        double[] sd = [.. inputs.Select(input => Math.Sqrt(covariance[input][input]))];
        return new IndependentInputs(
            names: null,
            [.. inputs.Select(input => sd[input] > 0 ? Distribution.Normal(mean[input], sd[input]) : Distribution.Fixed(mean[input]))],
            [.. inputs.Where(input => sd[input] > 0).OrderByDescending(input => sd[input])]);
    }

    public override int? InputOf(int coordinate) => null;

    public override bool IsUnbounded(int coordinate) => true;

    public override string Describe()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (double[] row in _covariance.Prepend(_mean))
        {
            hash.AppendData(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        return FormattableString.Invariant($"Covariance {Count} {Convert.ToHexString(hash.GetCurrentHash())}");
    }

    public override void Map(ReadOnlySpan<double> unit, Span<double> values)
    {
        values = values[..Count];
        values.Clear();
        for (int j = 0; j < _components.Length; j++)
        {
            Rows.AddMultiple(values, Quantiles.StandardNormal(unit[j]), _components[j]);
        }

        Rows.AddMultiple(values, 1, _mean);
    }
}
