namespace LatticeQmc;

/// <summary>How finely a step's scores tell the candidates apart, when some limbs were correlated exactly.</summary>
internal sealed class Resolution(Scores scores, int limbs, double limbRatio)
{
    // About six times the transform's rounding error, and the like for the rows in double-double.
    private const double TransformNoise = 1.0 / (1L << 47);
    private const double RowNoise = TransformNoise / (1L << 48);

    // Scores this close, relative to the best, differ only by the rounding of the weights.
    private const double RelativeTie = 1.0 / (1L << 36);

    private const double Decisive = 1.0 / (1L << 30);
    private const double DecisiveIfAlone = 1.0 / 64;
    private const double LikelyAlone = 1.0 / 512;

    private readonly double _best = scores.LeastWithConstants();

    /// <summary>Where one point dominates the best score, what it leaves to choose by is far less than the score.</summary>
    public double TieWidth(PointGroup group, double ofDoubles) => Noise(group, limbs) + Math.Clamp(RelativeTie * _best, 0, ofDoubles);

    public bool IsSettled()
    {
        double noise = Noise(scores.Top, limbs);
        return noise <= Decisive * _best || (noise <= DecisiveIfAlone * _best && scores.HasOneWithin(noise));
    }

    /// <summary>The fewest limbs that would probably have settled this step.</summary>
    public int LimbsThatSuffice()
    {
        int fewest = 0;
        while (fewest < limbs && Noise(scores.Top, fewest) > LikelyAlone * _best)
        {
            fewest++;
        }

        return fewest;
    }

    private double Noise(PointGroup group, int exactLimbs)
    {
        if (exactLimbs == 0)
        {
            return TransformNoise * scores.Spread(group);
        }

        double remainders = (exactLimbs + 1) * Math.Pow(limbRatio, exactLimbs) / 24;
        return Math.Sqrt(group.Modulus) * ((TransformNoise * remainders) + RowNoise);
    }
}
