using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The first positions of one shifted lattice sequence. Aligned blocks of 2^m rows are shifted rules of their own, so
/// the variance of their means is known for small blocks. It falls as a power of the size, and that power gives the
/// variance of the large blocks that the rows consist of. Those are weighted by the inverse of their variance.
/// </summary>
/// <param name="unbroken">The rows before the first missing position. Later ones count as blocks of one.</param>
internal sealed class LatticeLayout(int unbroken) : Layout
{
    public const int FewestRows = 32;

    private const int FewestBlocks = 8;
    private const int MostSizes = 5;
    private const int SizesAveraged = 3;
    private const double SlowestRate = 1;
    private const double FastestRate = 4;
    private const double RateNoise = 0.25;
    private const double Margin = 1.1;

    public override double Reach => 2.2;

    /// <summary>A grown vector had few choices, so its blocks more often share a weak direction.</summary>
    private double FastestTrustedRate => int.Log2(unbroken) > RunLattice.FirstTop ? 1.25 : 1.75;

    [MethodImpl(Lanes.Hot)]
    public override Average Mean(double[] series)
    {
        int top = int.Log2(unbroken);
        var ownMeans = new double[top + 1];
        List<double> deviations = [];
        double[] room = new double[unbroken / 2];
        double gapError = 0, origin = series[0];
        Span<double> means = series.AsSpan(0, unbroken);
        for (int level = 0; level <= top; level++)
        {
            // A binary digit 1 of the count is a block that no larger one holds.
            ownMeans[level] = means[^1] - origin;
            if (level == 1)
            {
                gapError = WidestGap(means) / means.Length;
            }

            if (level > 0 && means.Length >= FewestBlocks && means.Length < FewestBlocks << MostSizes)
            {
                deviations.Insert(0, Moments.Of(means).Deviation * Math.Sqrt(means.Length / (means.Length - 1.0)));
            }

            for (int block = 0; block < means.Length / 2; block++)
            {
                room[block] = (means[2 * block] / 2) + (means[(2 * block) + 1] / 2);
            }

            means = room.AsSpan(0, means.Length / 2);
        }

        // The interval counts on no more than a modest rate, but the weights follow the one that is seen.
        double rate = Rate(deviations), trustedRate = Math.Clamp(rate - RateNoise, SlowestRate, FastestTrustedRate);
        double total = 0, sum = 0, variance = 0;
        void Add(int level, double mean)
        {
            double weight = Math.Pow(2, rate * (level - top));
            total += weight;
            sum += weight * mean;
            variance += weight * weight * Math.Pow(2, trustedRate * (top - level));
        }

        foreach (int level in Enumerable.Range(0, top + 1).Where(level => (unbroken >> level) % 2 == 1))
        {
            Add(level, ownMeans[level]);
        }

        foreach (double value in series.AsSpan(unbroken))
        {
            Add(level: 0, value - origin);
        }

        double spread = Margin * Extrapolated(deviations, trustedRate) * Math.Sqrt(variance) / total;
        return new(origin + (sum / total), double.Hypot(spread, gapError));
    }

    /// <summary>The r for which the variance of k blocks' means grows as k^r, by least squares on log scales.</summary>
    private static double Rate(List<double> deviations)
    {
        if (deviations.Contains(0))
        {
            return SlowestRate;
        }

        double middle = (deviations.Count - 1) / 2.0, products = 0, squares = 0;
        for (int size = 0; size < deviations.Count; size++)
        {
            products += (size - middle) * 2 * Math.Log2(deviations[size]);
            squares += (size - middle) * (size - middle);
        }

        // Rounded, so that the last bit of a logarithm does not reach the weights.
        return Math.Clamp(Math.Round(16 * products / squares) / 16, SlowestRate, FastestRate);
    }

    /// <summary>The standard deviation of the mean of one block of the largest size.</summary>
    private static double Extrapolated(List<double> deviations, double rate)
    {
        int sizes = Math.Min(deviations.Count, SizesAveraged);
        double length = 0;
        for (int size = 0; size < sizes; size++)
        {
            length = double.Hypot(length, deviations[size] / Math.Pow(FewestBlocks << size, rate / 2));
        }

        return length / Math.Sqrt(sizes);
    }
}
