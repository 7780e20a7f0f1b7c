using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The outcome of one step of the search. The score in a group's slot rises with G of that slot's candidate, for the
/// rule with as many points as the group's modulus. Scores only steer: no reported figure comes from them.
/// </summary>
internal sealed unsafe class Scores(SearchRows[] rows, Wide firstOrder, Wide scale, ISpanRoutines routines, Execution execution)
{
    /// <summary>About 50 times the transform's rounding error, relative to the size of its input and kernel.</summary>
    public const double TieFraction = 1.0 / (1L << 44);

    public PointGroup Top => rows[^1].Group;

    /// <summary>Scores of a group that differ by less than this are equal, but for rounding.</summary>
    public double TieWidth(PointGroup group)
    {
        double squares = 0;
        foreach (SearchRows part in rows)
        {
            squares += part.Group.Modulus <= group.Modulus && !part.Group.IsConstant ? part.InputSquares() : 0;
        }

        return TieFraction * Math.Sqrt(squares * Bernoulli.MeanSquare);
    }

    /// <summary>G = offset + slope · score.</summary>
    public (Wide Offset, Wide Slope) Line(PointGroup group)
    {
        double constant = 0;
        foreach (SearchRows part in rows)
        {
            constant += part.Group.Modulus <= group.Modulus && part.Group.IsConstant && part.Group != group ? part.Group.Correlator.Data[0] : 0;
        }

        Wide slope = scale / group.Modulus;
        return ((firstOrder * Bernoulli.Mean(group.Modulus)) + (slope * constant), slope);
    }

    public Wide Gain(PointGroup group, int slot)
    {
        (Wide offset, Wide slope) = Line(group);
        Wide gain = offset + (slope * group.Correlator.Data[slot]);

        // No vector does better than this, so anything below is the transform's rounding.
        Wide least = (firstOrder + scale) * Bernoulli.Mean(group.Modulus);
        return gain > least ? gain : least;
    }

    public void Exclude(int slot) => Top.Correlator.Data[slot] = double.PositiveInfinity;

    /// <summary>The slot of the smallest candidate among those that tie for the least score.</summary>
    public int BestSlot()
    {
        double* scores = Top.Correlator.Data;
        double[] minima = PieceMinima(scores);
        double threshold = Least(minima) + TieWidth(Top);
        int best = scores[0] <= threshold ? 0 : -1;
        for (int piece = 0; piece < minima.Length && best != 0; piece++)
        {
            if (minima[piece] <= threshold)
            {
                execution.Cancellation.ThrowIfCancellationRequested();
                best = SmallestCandidate(piece, threshold, best);
            }
        }

        return best;
    }

    /// <summary>Excludes every candidate whose entry in another table over the top group is not within a margin of the least.</summary>
    public void KeepOnlyLeast(double* table, double margin)
    {
        double[] minima = PieceMinima(table);
        double threshold = Least(minima) + margin;
        execution.For(minima.Length, (piece, _) => ExcludeAbove(piece, table, minima[piece], threshold));
    }

    private double Least(double[] values)
    {
        fixed (double* first = values)
        {
            return routines.Minimum(first, values.Length);
        }
    }

    private double[] PieceMinima(double* table)
    {
        double[] minima = new double[Top.Pieces];
        execution.For(minima.Length, (piece, _) => minima[piece] = PieceMinimum(piece, table));
        return minima;
    }

    [MethodImpl(Lanes.Hot)]
    private double PieceMinimum(int piece, double* table)
    {
        double least = double.PositiveInfinity;
        foreach (Run run in Top.RunsOf(piece))
        {
            least = Math.Min(least, routines.Minimum(table + run.Start, run.Count));
        }

        return least;
    }

    [MethodImpl(Lanes.Hot)]
    private int SmallestCandidate(int piece, double threshold, int best)
    {
        double* scores = Top.Correlator.Data;
        foreach (Run run in Top.RunsOf(piece))
        {
            for (int slot = run.Start; slot < run.Start + run.Count; slot++)
            {
                if (scores[slot] <= threshold && (best < 0 || Top.Candidate(slot) < Top.Candidate(best)))
                {
                    best = slot;
                }
            }
        }

        return best;
    }

    [MethodImpl(Lanes.Hot)]
    private void ExcludeAbove(int piece, double* table, double pieceMinimum, double threshold)
    {
        double* scores = Top.Correlator.Data;
        foreach (Run run in Top.RunsOf(piece))
        {
            if (pieceMinimum > threshold)
            {
                new Span<double>(scores + run.Start, run.Count).Fill(double.PositiveInfinity);
                continue;
            }

            for (int slot = run.Start; slot < run.Start + run.Count; slot++)
            {
                if (table[slot] > threshold)
                {
                    scores[slot] = double.PositiveInfinity;
                }
            }
        }
    }
}
