using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A mixture q of normal laws, from which points are drawn in place of the standard normal law φ.</summary>
internal sealed class Proposal
{
    // A bell whose density is this far below another's, in logarithms, does not change a float.
    private const float Negligible = -17;

    private readonly int _width;

    // Column k holds log(share · bell k / φ) as a polynomial: the constant, the linear terms and the squares.
    private readonly float[] _coefficients;

    /// <param name="bells">Their shares sum to 1.</param>
    public Proposal(Bell[] bells)
    {
        (Bells, Dimension, _width) = (bells, bells[0].Mean.Length, Floats.RoundUp(bells.Length, Floats.Tile));
        _coefficients = new float[((2 * Dimension) + 1) * _width];
        for (int k = 0; k < bells.Length; k++)
        {
            double constant = Coarse.Log(bells[k].Share);
            for (int j = 0; j < Dimension; j++)
            {
                (double mean, double variance) = (bells[k].Mean[j], bells[k].Variances[j]);
                constant -= (Coarse.Log(variance) + (mean * mean / variance)) / 2;
                _coefficients[((1 + j) * _width) + k] = (float)(mean / variance);
                _coefficients[((1 + Dimension + j) * _width) + k] = (float)((1 - (1 / variance)) / 2);
            }

            _coefficients[k] = (float)constant;
        }
    }

    /// <summary>Hears a point's index, and each bell's share of the density there.</summary>
    public delegate void ShareListener(int index, ReadOnlySpan<float> shares);

    public Bell[] Bells { get; }

    public int Dimension { get; }

    /// <summary>φ / q at each point.</summary>
    public double[] Weights(ReadOnlySpan<float[]> points) => Array.ConvertAll(LogWeights(points), Coarse.Exp);

    /// <summary>log(φ / q) at each point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] LogWeights(ReadOnlySpan<float[]> points, ShareListener? listener = null)
    {
        int terms = (2 * Dimension) + 1;
        float[] powers = new float[2 * terms], logs = new float[2 * _width];
        var weights = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            if (i % 2 == 0)
            {
                FillPowers(points[i], powers.AsSpan(0, terms));
                FillPowers(points[Math.Min(i + 1, points.Length - 1)], powers.AsSpan(terms));
                Floats.Multiply(new(powers, 0, terms), _coefficients, _width, new(logs, 0, _width), rows: 2);
            }

            Span<float> shares = logs.AsSpan(i % 2 * _width, Bells.Length);
            weights[i] = -ToShares(shares);
            listener?.Invoke(i, shares);
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillPowers(float[] point, Span<float> powers)
    {
        powers[0] = 1;
        for (int j = 0; j < point.Length; j++)
        {
            powers[1 + j] = point[j];
            powers[1 + point.Length + j] = point[j] * point[j];
        }
    }

    /// <summary>Turns logarithms into shares of their sum, and returns the logarithm of that sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ToShares(Span<float> logs)
    {
        float largest = float.MinValue, sum = 0;
        foreach (float log in logs)
        {
            largest = log > largest ? log : largest;
        }

        foreach (ref float log in logs)
        {
            log = log - largest < Negligible ? 0 : (float)Coarse.Exp(log - largest);
            sum += log;
        }

        foreach (ref float share in logs)
        {
            share /= sum;
        }

        return largest + Coarse.Log(sum);
    }
}
