namespace LatticeQmc;

/// <summary>
/// Finds a step's winner from the shortlist, where that can be proved for less than a transform costs.
/// </summary>
internal sealed class ShortlistSearch(Shortlist shortlist, StepScorer scorer, Channel[] channels)
{
    private const int Fewest = 3;

    // About as many as a transform costs. A fresh list stands in for several transforms.
    private const int Most = 16;
    private const int MostIfFresh = 3 * Most;

    // Inputs are at most 1, so this covers the rounding of the points that every candidate shares.
    private const double ConstantNoise = 1.0 / (1L << 50);

    private readonly List<Shortlist.Entry> _rescored = [];

    /// <param name="isFresh">True if a transform has just made the bounds, so that another would not help.</param>
    /// <returns>The winner and the best score, or null.</returns>
    public (Choice Choice, double Best)? Run(bool isFresh)
    {
        if (!isFresh && shortlist.Rest <= shortlist.Expected)
        {
            return null;
        }

        List<Shortlist.Entry> open = shortlist.Open(isFresh ? double.NegativeInfinity : shortlist.Expected, Fewest);
        while (open.Count > 0 && (isFresh ? _rescored.Count < MostIfFresh : open.Count <= Most))
        {
            // Fresh bounds may leave out a channel, so the best score can still fall far: go on in doubling batches.
            Resolution resolution =
                Rescore(isFresh ? open.GetRange(0, Math.Min(open.Count, Math.Max(Fewest, _rescored.Count))) : open);
            double best = _rescored.Min(entry => entry.Score), doubt = Doubt(resolution);
            double limit = best + resolution.Tie + doubt;
            open = shortlist.Open(limit);
            if (open.Count == 0 && shortlist.Rest > limit)
            {
                return Winner(best + resolution.Tie, doubt) is Choice winner ? (winner, best) : null;
            }
        }

        return null;
    }

    /// <summary>
    /// How far a transform's score may be from ours. With smoothness 1 the transform defines the vector.
    /// </summary>
    private double Doubt(Resolution resolution) =>
        channels[0].Kernel.Smoothness == 1 ? resolution.Noise + ConstantNoise : 0;

    private Resolution Rescore(List<Shortlist.Entry> entries)
    {
        (double[][] scores, Resolution resolution) =
            scorer.Rescore(channels, [.. entries.ConvertAll(entry => entry.Component)]);
        for (int index = 0; index < entries.Count; index++)
        {
            entries[index].Bound = scores[0][index] - resolution.Noise;
            entries[index].Score = scores.Sum(ofChannel => ofChannel[index]);
            entries[index].IsRescored = true;
        }

        _rescored.AddRange(entries);
        return resolution;
    }

    /// <summary>The smallest candidate up to the threshold, unless rounding could move one across it.</summary>
    private Choice? Winner(double threshold, double doubt)
    {
        if (_rescored.Exists(entry => Math.Abs(entry.Score - threshold) < doubt))
        {
            return null;
        }

        Shortlist.Entry winner = _rescored.FindAll(entry => entry.Score <= threshold).MinBy(entry => entry.Component)!;
        long pointCount = scorer.Top.Modulus;
        return new(
            winner.Component,
            Channel.Gain(channels, pointCount, 0, winner.Score),
            channels[0].Scale * doubt / pointCount);
    }
}
