using System.Diagnostics;

namespace LatticeQmc;

/// <summary>e²(γ) = Σ_{u≠∅} γ_u e_u², for any n and any vector. Every reported figure comes from here.</summary>
internal static class SquaredError
{
    /// <summary>The relative size of the POD orders that are replaced by their bound.</summary>
    private const double Accuracy = 1e-12;

    public static Wide Of(long pointCount, IReadOnlyList<long> vector, Weights weights, Execution execution) =>
        Prefixes(pointCount, vector, weights, vector.Count, execution)[0];

    /// <summary>e² of the first <paramref name="firstDimension"/> components, and of each longer prefix.</summary>
    public static Wide[] Prefixes(long pointCount, IReadOnlyList<long> vector, Weights weights, int firstDimension, Execution execution)
    {
        Recurrence recurrence = weights.ToRecurrence(vector.Count, LatticeMeans.Negligible(pointCount, Accuracy));
        var readouts = new Readout[vector.Count - firstDimension + 1];
        for (int index = 0; index < readouts.Length; index++)
        {
            readouts[index] = new(firstDimension + index, recurrence.Outputs);
        }

        Wide[] squares = LatticeMeans.Of(pointCount, vector, recurrence, readouts, Accuracy, execution);
        foreach (Wide square in squares)
        {
            if (!(square >= Wide.Zero))
            {
                throw new UnreachableException($"A squared error came out as {square}. This is a fault in LatticeQmc.");
            }
        }

        return squares;
    }
}
