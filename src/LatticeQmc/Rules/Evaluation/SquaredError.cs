using System.Diagnostics;

namespace LatticeQmc;

/// <summary>e²(γ) = Σ_{u≠∅} γ_u e_u², for any n and any vector. Every reported figure comes from here.</summary>
internal static class SquaredError
{
    public static Wide Of(long pointCount, IReadOnlyList<long> vector, Criterion criterion, Execution execution) =>
        Prefixes(pointCount, vector, criterion, vector.Count, execution)[0].Upper;

    /// <summary>e² of the first <paramref name="firstDimension"/> components, and of each longer prefix.</summary>
    public static Enclosure[] Prefixes(
        long pointCount,
        IReadOnlyList<long> vector,
        Criterion criterion,
        int firstDimension,
        Execution execution)
    {
        double accuracy = criterion.Accuracy(pointCount, vector.Count);
        double negligible = LatticeMeans.Negligible(pointCount, accuracy, criterion.Smoothness);
        Recurrence recurrence = criterion.ToRecurrence(vector.Count, negligible);
        var readouts = new Readout[vector.Count - firstDimension + 1];
        for (int index = 0; index < readouts.Length; index++)
        {
            readouts[index] = new(firstDimension + index, recurrence.Outputs);
        }

        Enclosure[] squares = LatticeMeans.Of(pointCount, vector, recurrence, readouts, accuracy, execution);
        foreach (Enclosure square in squares)
        {
            if (!(square.Upper >= Wide.Zero))
            {
                throw new UnreachableException(
                    $"A squared error came out as {square.Upper}. This is a fault in LatticeQmc.");
            }
        }

        return squares;
    }
}
