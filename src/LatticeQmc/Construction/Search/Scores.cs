using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The outcome of one step of the search. The score in a group's slot rises with G of that slot's candidate, for the
/// rule with as many points as the group's modulus. Scores only steer: no reported figure comes from them.
/// </summary>
internal sealed unsafe class Scores(SearchRows[] rows, Channel[] channels, ISpanRoutines routines, Execution execution)
{
    /// <summary>About 50 times the transform's rounding error, relative to the size of its input and kernel.</summary>
    public const double TieFraction = 1.0 / (1L << 44);

    private double[]? _topMinima;

    public PointGroup Top => rows[^1].Group;

    /// <summary>Set where the scores may be more precise than one transform in doubles makes them.</summary>
    public Resolution? Resolution { get; set; }

    private double[] TopMinima => _topMinima ??= PieceMinima(Top, Top.Correlator.Data);

    /// <summary>The size of a group's input times that of the kernel, to which the transform's rounding is proportional.</summary>
    public double Spread(PointGroup group)
    {
        double squares = 0;
        foreach (SearchRows part in rows)
        {
            squares += part.Group.Modulus <= group.Modulus && !part.Group.IsConstant ? part.InputSquares() : 0;
        }

        return Math.Sqrt(squares * channels[0].Kernel.MeanSquare);
    }

    /// <summary>Scores of a group that differ by less than this are equal, but for rounding.</summary>
    public double TieWidth(PointGroup group)
    {
        double ofDoubles = TieFraction * Spread(group);
        return Resolution is null ? ofDoubles : Resolution.TieWidth(group, ofDoubles);
    }

    /// <summary>G = offset + slope · score.</summary>
    public (Wide Offset, Wide Slope) Line(PointGroup group)
    {
        Wide slope = Channel.Scale(channels) / group.Modulus, offset = slope * Constant(group);
        foreach (Channel channel in channels)
        {
            offset += channel.FirstOrder * channel.Kernel.Mean(group.Modulus);
        }

        return (offset, slope);
    }

    public Wide Gain(PointGroup group, int slot) => GainAt(group, group.Correlator.Data[slot]);

    public Wide LeastGain(PointGroup group) => GainAt(group, Least(group == Top ? TopMinima : PieceMinima(group, group.Correlator.Data)));

    /// <summary>The best score with what all candidates share: the part of G that sets of two or more variables make.</summary>
    public double LeastWithConstants() => Least(TopMinima) + Constant(Top);

    /// <summary>True if no other candidate comes within a margin of the best.</summary>
    public bool HasOneWithin(double margin)
    {
        double threshold = Least(TopMinima) + margin;
        int count = 0;
        for (int piece = 0; piece < TopMinima.Length && count < 2; piece++)
        {
            count += TopMinima[piece] <= threshold ? CountUpTo(piece, threshold) : 0;
        }

        return count < 2;
    }

    public void Exclude(int slot) => Top.Correlator.Data[slot] = double.PositiveInfinity;

    /// <summary>The slot of the smallest candidate among those that tie for the least score.</summary>
    public int BestSlot()
    {
        double* scores = Top.Correlator.Data;
        double[] minima = TopMinima;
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
        double[] minima = PieceMinima(Top, table);
        double threshold = Least(minima) + margin;
        execution.For(minima.Length, (piece, _) => ExcludeAbove(piece, table, minima[piece], threshold));
        _topMinima = null;
    }

    /// <summary>What the groups that score every candidate alike add.</summary>
    private double Constant(PointGroup group)
    {
        double constant = 0;
        foreach (SearchRows part in rows)
        {
            bool isShared = part.Group.Modulus <= group.Modulus && part.Group.IsConstant && part.Group != group;
            constant += isShared ? part.Group.Correlator.Data[0] : 0;
        }

        return constant;
    }

    private Wide GainAt(PointGroup group, double score)
    {
        (Wide offset, Wide slope) = Line(group);
        Wide gain = offset + (slope * score), least = Wide.Zero;

        // No vector does better than this, so anything below is the transform's rounding.
        foreach (Channel channel in channels)
        {
            least += (channel.FirstOrder + channel.Largest) * channel.Kernel.Mean(group.Modulus);
        }

        return gain > least ? gain : least;
    }

    private double Least(double[] values)
    {
        fixed (double* first = values)
        {
            return routines.Minimum(first, values.Length);
        }
    }

    private double[] PieceMinima(PointGroup group, double* table)
    {
        double[] minima = new double[group.Pieces];
        execution.For(minima.Length, (piece, _) => minima[piece] = PieceMinimum(group, piece, table));
        return minima;
    }

    [MethodImpl(Lanes.Hot)]
    private double PieceMinimum(PointGroup group, int piece, double* table)
    {
        double least = double.PositiveInfinity;
        foreach (Run run in group.RunsOf(piece))
        {
            least = Math.Min(least, routines.Minimum(table + run.Start, run.Count));
        }

        return least;
    }

    [MethodImpl(Lanes.Hot)]
    private int CountUpTo(int piece, double threshold)
    {
        double* scores = Top.Correlator.Data;
        int count = 0;
        foreach (Run run in Top.RunsOf(piece))
        {
            for (int slot = run.Start; slot < run.Start + run.Count; slot++)
            {
                count += scores[slot] <= threshold ? 1 : 0;
            }
        }

        return count;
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
