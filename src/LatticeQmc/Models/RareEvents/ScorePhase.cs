using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>Points given by their normal scores. The key is their digest, so no value is ever misfiled.</summary>
internal sealed class ScorePhase : PointPhase
{
    private readonly float[][] _points;

    public ScorePhase(string label, float[][] points)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (float[] point in points)
        {
            hash.AppendData(MemoryMarshal.AsBytes(point.AsSpan()));
        }

        (Label, _points, Key) = (label, points, "scores " + Convert.ToHexString(hash.GetCurrentHash()));
    }

    public override string Label { get; }

    public override string Key { get; }

    public override int Count => _points.Length;

    public override void Fill(int index, Span<double> unit)
    {
        for (int j = 0; j < _points[index].Length; j++)
        {
            unit[j] = Quantiles.Inside(Normal.CDF(0, 1, _points[index][j]));
        }
    }
}
