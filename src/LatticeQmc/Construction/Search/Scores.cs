using System.Runtime.CompilerServices;

namespace LatticeQmc;

internal sealed record ScoredSlot(int Slot, double Score);

/// <summary>
/// The outcome of one step's transforms. The score in a group's slot rises with G of that slot's candidate, for the
/// rule with as many points as the group's modulus. Scores only steer: no reported figure comes from them.
/// </summary>
/// <param name="groups">By rising modulus.</param>
/// <param name="channels">What was correlated.</param>
/// <param name="routines">For the minima.</param>
/// <param name="execution">Shares out the pieces.</param>
/// <param name="resolve">The resolution of a group's scores, given the best score if the kernel is smooth.</param>
internal sealed unsafe class Scores(
    PointGroup[] groups,
    Channel[] channels,
    ISpanRoutines routines,
    Execution execution,
    Func<PointGroup, double, Resolution> resolve)
{
    private double[]? _topMinima;

    public PointGroup Top => groups[^1];

    private double[] TopMinima => _topMinima ??= PieceMinima(Top, Top.Correlator.Data);

    public Resolution ResolutionOf(PointGroup group) =>
        resolve(group, channels[0].Kernel.Smoothness > 1 ? LeastWithConstants() : 0);

    /// <summary>G = offset + slope · score.</summary>
    public (Wide Offset, Wide Slope) Line(PointGroup group) => Channel.Line(channels, group.Modulus, Constant(group));

    public Wide Gain(PointGroup group, int slot) =>
        Channel.Gain(channels, group.Modulus, Constant(group), group.Correlator.Data[slot]);

    public Wide LeastGain(PointGroup group)
    {
        double least = Least(group == Top ? TopMinima : PieceMinima(group, group.Correlator.Data));
        return Channel.Gain(channels, group.Modulus, Constant(group), least);
    }

    /// <summary>What the groups that score every candidate alike add.</summary>
    public double Constant(PointGroup group)
    {
        double constant = 0;
        foreach (PointGroup part in groups)
        {
            constant += part.Modulus <= group.Modulus && part.IsConstant && part != group ? part.Correlator.Data[0] : 0;
        }

        return constant;
    }

    /// <summary>
    /// The best score with what all candidates share: the part of G that sets of two or more variables make.
    /// </summary>
    public double LeastWithConstants() => Least(TopMinima) + Constant(Top);

    public Choice Best()
    {
        int slot = BestSlot();
        return new(Top.Candidate(slot), Gain(Top, slot));
    }

    /// <summary>The lowest scores, rising: that many, or all that are not excluded.</summary>
    [MethodImpl(Lanes.Hot)]
    public List<ScoredSlot> Lowest(int count)
    {
        const int Block = 64;
        double* scores = Top.Correlator.Data;
        List<ScoredSlot> lowest = [];
        double cutoff = double.PositiveInfinity;
        foreach (Run run in Top.Shape.Runs(0, Top.Shape.Slots))
        {
            for (int start = run.Start, end = run.Start + run.Count; start < end; start += Block)
            {
                int length = Math.Min(Block, end - start);
                bool hasLower = routines.Minimum(scores + start, length) < cutoff;
                for (int slot = start; hasLower && slot < start + length; slot++)
                {
                    cutoff = scores[slot] < cutoff ? Insert(lowest, new(slot, scores[slot]), count) : cutoff;
                }
            }
        }

        return lowest;
    }

    public void Exclude(int slot) => Top.Correlator.Data[slot] = double.PositiveInfinity;

    /// <summary>The slot of the smallest candidate among those that tie for the least score.</summary>
    public int BestSlot()
    {
        double* scores = Top.Correlator.Data;
        double[] minima = TopMinima;
        double threshold = Least(minima) + ResolutionOf(Top).Tie;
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

    /// <summary>
    /// Excludes every candidate whose entry in another table over the top group is not within a margin of the least.
    /// </summary>
    /// <returns>How far the lowest excluded entry is from being kept.</returns>
    public double KeepOnlyLeast(double* table, double margin)
    {
        double[] minima = PieceMinima(Top, table);
        double threshold = Least(minima) + margin;
        execution.For(minima.Length, (piece, _) =>
            minima[piece] = ExcludeAbove(piece, table, minima[piece], threshold));
        _topMinima = null;
        return Least(minima) - threshold;
    }

    /// <summary>Keeps the list sorted and short, and returns the score that a further entry must beat.</summary>
    [MethodImpl(Lanes.Hot)]
    private static double Insert(List<ScoredSlot> lowest, ScoredSlot entry, int count)
    {
        int place = lowest.Count;
        while (place > 0 && lowest[place - 1].Score > entry.Score)
        {
            place--;
        }

        lowest.Insert(place, entry);
        if (lowest.Count > count)
        {
            lowest.RemoveAt(count);
        }

        return lowest.Count == count ? lowest[^1].Score : double.PositiveInfinity;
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

    /// <returns>The least entry that was excluded.</returns>
    [MethodImpl(Lanes.Hot)]
    private double ExcludeAbove(int piece, double* table, double pieceMinimum, double threshold)
    {
        double* scores = Top.Correlator.Data;
        double least = pieceMinimum > threshold ? pieceMinimum : double.PositiveInfinity;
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
                    if (table[slot] < least)
                    {
                        least = table[slot];
                    }
                }
            }
        }

        return least;
    }
}
