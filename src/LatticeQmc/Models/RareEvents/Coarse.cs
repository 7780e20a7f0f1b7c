namespace LatticeQmc;

/// <summary>
/// Numbers without their last bits, in which platforms differ. The search's points depend on the system's mathematical
/// library and on the model's values only through these, so a checkpoint finds the same points on another machine.
/// </summary>
internal static class Coarse
{
    /// <summary>The nearest number of 24 significant bits, with a double's range.</summary>
    public static double Of(double value)
    {
        const long Dropped = (1L << 29) - 1;
        return BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + (Dropped / 2)) & ~Dropped);
    }

    public static double Exp(double value) => Of(Math.Exp(value));

    public static double Log(double value) => Of(Math.Log(value));

    public static float NormalQuantile(double chance) => (float)Quantiles.StandardNormal(chance);

    /// <summary>The normal quantiles of (i + offset) / count.</summary>
    public static float[] NormalQuantiles(int count, double offset) =>
        [.. Enumerable.Range(0, count).Select(i => NormalQuantile((i + offset) / count))];
}
