namespace LatticeQmc;

/// <summary>How finely some scores tell the candidates apart.</summary>
/// <param name="Noise">A generous bound on the rounding error of a score.</param>
/// <param name="Tie">Scores that differ by less than this count as equal.</param>
internal sealed record Resolution(double Noise, double Tie)
{
    /// <summary>About 50 times the transform's rounding error, relative to the size of its input and kernel.</summary>
    public const double TieFraction = 1.0 / (1L << 44);

    private const double NoiseFraction = TieFraction / 8;
    private const double DoubleDoubleNoise = NoiseFraction / (1L << 48);

    // Scores this close, relative to the best, differ only by the rounding of the weights.
    private const double RelativeTie = 1.0 / (1L << 36);

    /// <summary>For kernels of smoothness 1, whose scores stand far above the noise of doubles.</summary>
    public static Resolution Coarse(double spread) => new(NoiseFraction * spread, TieFraction * spread);

    /// <summary>
    /// For smooth kernels. Where one point dominates the best score, a tie is still no wider than a coarse one.
    /// </summary>
    public static Resolution Fine(double noise, double spread, double best) =>
        new(noise, noise + Math.Clamp(RelativeTie * best, 0, TieFraction * spread));

    public static double NoiseOfDoubles(double spread) => NoiseFraction * spread;

    public static double NoiseOfDoubleDoubles(long pointCount) => DoubleDoubleNoise * Math.Sqrt(pointCount);

    /// <summary>The noise of a transform from which some limbs were taken off exactly.</summary>
    public static double NoiseOfLimbs(int limbs, double limbRatio, long pointCount, double spread)
    {
        double remainders = (limbs + 1) * Math.Pow(limbRatio, limbs) / 24;
        return limbs == 0
            ? NoiseOfDoubles(spread)
            : NoiseOfDoubles(remainders * Math.Sqrt(pointCount)) + NoiseOfDoubleDoubles(pointCount);
    }
}
