using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The lattice from which candidates are drawn. Its first coordinate picks the bell. Each shift is a whole number of
/// cells in each coordinate plus one common part of a cell, so that all coordinates share one table of quantiles.
/// </summary>
internal sealed class CandidateRule
{
    public const int MostPoints = 1 << 15;

    private const int FewestPoints = 1 << 10;

    private readonly long[] _vector;

    public CandidateRule(int dimension, Execution execution)
    {
        double[] importances = [.. Enumerable.Range(0, dimension + 1).Select(j => 1 / Math.Sqrt(Math.Max(j - 1, 1)))];
        Execution quiet = execution with { OnProgress = null, OnVerbose = null };
        _vector = TentRule.Build(importances, int.Log2(FewestPoints), int.Log2(MostPoints), quiet);
    }

    /// <summary>A power of two of points of the proposal, about as many as are wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[][] Draw(Proposal proposal, int wanted, Dice dice)
    {
        int count = 1 << int.Log2(Math.Clamp(wanted, FewestPoints, MostPoints));
        float[] quantiles = Coarse.NormalQuantiles(count, dice.Uniform());
        int[] shifts = [.. Enumerable.Range(0, proposal.Dimension).Select(_ => dice.Below(count))];
        var standard = new double[proposal.Dimension];
        var points = new float[count][];
        (int bell, double reached, double offset) = (0, proposal.Bells[0].Share, dice.Uniform());
        for (int i = 0; i < count; i++)
        {
            while ((i + offset) / count > reached && bell + 1 < proposal.Bells.Length)
            {
                reached += proposal.Bells[++bell].Share;
            }

            for (int j = 0; j < standard.Length; j++)
            {
                standard[j] = quantiles[((i * _vector[j + 1]) + shifts[j]) & (count - 1)];
            }

            points[i] = new float[standard.Length];
            proposal.Bells[bell].Place(standard, points[i]);
        }

        return points;
    }
}
