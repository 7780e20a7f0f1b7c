namespace LatticeQmc;

/// <summary>Facts about the kernel B2(x) = x² − x + 1/6.</summary>
internal static class Bernoulli
{
    /// <summary>B2(0), which bounds |B2|.</summary>
    public const double Largest = 1.0 / 6;

    /// <summary>The integral of B2².</summary>
    public const double MeanSquare = 1.0 / 180;

    /// <summary>The mean of B2 over n equally spaced points.</summary>
    public static double Mean(long pointCount) => Largest / pointCount / pointCount;
}
