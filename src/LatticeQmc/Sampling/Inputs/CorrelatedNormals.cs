using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>
/// Normal inputs with a given covariance. Coordinate j of the cube drives the j-th principal component.
/// </summary>
internal sealed class CorrelatedNormals : ModelInputs
{
    // How far, in standard deviations, a point may lie from those of a singular matrix: files round their numbers.
    private const double Stray = 1e-4;

    private readonly double[] _mean;
    private readonly double[][] _covariance;
    private readonly double[][] _components;

    private CorrelatedNormals(double[] mean, double[][] covariance) =>
        (_mean, _covariance, _components) = (mean, covariance, PrincipalComponents.Of(covariance));

    public override int Dimension => _components.Length;

    public override int Count => _mean.Length;

    /// <summary>The mean, and then the covariance row by row.</summary>
    public IEnumerable<double> Numbers => _covariance.Prepend(_mean).SelectMany(row => row);

    public override IReadOnlyList<InputPart> Parts =>
    [
        new(
            InputPart.Joined([.. Enumerable.Range(0, Count).Select(NameOf)]),
            [.. Enumerable.Range(0, Dimension)],
            IsGroup: true),
    ];

    public override string PartsNote =>
        "-Covariance ties all the inputs together, and an index has a meaning only for what is independent of the "
        + "rest. Give -Variable and -Correlation to get an index for each independent set.";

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
            [.. mean.Zip(sd, Marginal)],
            [.. inputs.Where(input => sd[input] > 0).OrderByDescending(input => sd[input])]);
    }

    public override int? InputOf(int coordinate) => null;

    public override bool IsUnbounded(int coordinate) => true;

    public override Func<double, double>? QuantileOf(int coordinate) => null;

    public override JsonObject Stored() => new()
    {
        ["mean"] = InputsJson.Numbers(_mean),
        ["covariance"] = InputsJson.List(_covariance.Select(InputsJson.Numbers)),
    };

    public override IEnumerable<string> Explain() => Enumerable.Range(0, Count)
        .Select(input => $"{NameOf(input)} is {Marginal(_mean[input], SdOf(input)).Explain()}.")
        .Prepend(FormattableString.Invariant($"The {Count} normal inputs have {Dimension} principal components."));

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

    public override bool TryUnmap(ReadOnlySpan<double> values, Span<double> unit)
    {
        double[] rest = values[..Count].ToArray();
        Rows.AddMultiple(rest, -1, _mean);
        double[] scores = PrincipalComponents.Scores(_components, rest);
        for (int j = 0; j < scores.Length; j++)
        {
            unit[j] = Tails.OfScore(scores[j]).Lower;
        }

        return Enumerable.Range(0, Count)
            .All(input => Math.Abs(rest[input]) <= (Stray * SdOf(input)) + (1e-14 * Math.Abs(_mean[input])));
    }

    private static Distribution Marginal(double mean, double sd) =>
        sd > 0 ? Distribution.Normal(mean, sd) : Distribution.Fixed(mean);

    private double SdOf(int input) => Math.Sqrt(_covariance[input][input]);
}
