using System.Numerics;

namespace LatticeQmc.Tests;

/// <summary>
/// The definitions, written the obvious way: sums over all subsets, in exact integers, and an O(n²) search.
/// </summary>
internal static class Slow
{
    /// <summary>Every non-empty set of coordinates, numbered from 0.</summary>
    public static IEnumerable<int[]> Subsets(int dimension) =>
        Enumerable.Range(1, (1 << dimension) - 1)
            .Select(mask => Enumerable.Range(0, dimension).Where(j => ((mask >> j) & 1) == 1).ToArray());

    /// <summary>6n² B2({k z / n}).</summary>
    public static long Numerator(long k, long z, long n)
    {
        long r = k * z % n;
        return (6 * r * (r - n)) + (n * n);
    }

    /// <summary>e_u², exact until the final division.</summary>
    public static double ProjectionError(long n, IReadOnlyList<long> z, int[] set)
    {
        BigInteger sum = 0;
        for (long k = 0; k < n; k++)
        {
            sum += set.Aggregate(BigInteger.One, (product, j) => product * Numerator(k, z[j], n));
        }

        return (double)sum / Math.Pow(6.0 * n * n, set.Length) / n;
    }

    public static double SquaredError(long n, IReadOnlyList<long> z, Func<int[], double> weight) =>
        Subsets(z.Count).Sum(set => weight(set) * ProjectionError(n, z, set));

    public static double Norm(int dimension, Func<int[], double> beta, Func<int[], double> weight) =>
        1 + Subsets(dimension).Where(set => beta(set) > 0).Sum(set => beta(set) / weight(set));

    public static Func<int[], double> Pod(double[] product, double[] order = null) =>
        set => set.Aggregate(order?[set.Length - 1] ?? 1, (weight, j) => weight * product[j]);

    /// <summary>
    /// G for each candidate for the next component. <paramref name="weight"/> is asked for sets that end with it.
    /// </summary>
    public static Dictionary<long, double> Gains(long n, IReadOnlyList<long> z, Func<int[], double> weight)
    {
        double[] kernel = [.. Enumerable.Range(0, (int)n).Select(r => Numerator(r, 1, n) / (6.0 * n * n))];
        double[] input = new double[n];
        foreach (int[] set in Subsets(z.Count))
        {
            double setWeight = weight([.. set, z.Count]);
            for (long k = 0; k < n; k++)
            {
                input[k] += set.Aggregate(setWeight, (product, j) => product * kernel[k * z[j] % n]);
            }
        }

        Dictionary<long, double> gains = [];
        for (long candidate = 1; candidate <= n / 2; candidate++)
        {
            if (BigInteger.GreatestCommonDivisor(candidate, n).IsOne)
            {
                DoubleDouble sum = default;
                for (long k = 0, r = 0; k < n; k++, r = r + candidate < n ? r + candidate : r + candidate - n)
                {
                    sum += new DoubleDouble(input[k], 0) * kernel[r];
                }

                gains[candidate] = (weight([z.Count]) / (6.0 * n * n)) + (sum.Value / n);
            }
        }

        return gains;
    }

    /// <summary>The smallest of the candidates that tie for the least value.</summary>
    public static long Least(IEnumerable<KeyValuePair<long, double>> values)
    {
        double least = values.Min(pair => pair.Value);
        return values.Where(pair => pair.Value <= least * (1 + 1e-11)).Min(pair => pair.Key);
    }

    public static List<long> Cbc(
        long n,
        int dimension,
        Func<int[], double> weight,
        IEnumerable<long> start = null,
        bool distinct = false)
    {
        List<long> z = [.. start ?? [1]];
        while (z.Count < dimension)
        {
            z.Add(
                Least(
                    Gains(n, z, weight)
                        .Where(pair => !distinct || !(z.Contains(pair.Key) || z.Contains(n - pair.Key)))));
        }

        return z;
    }
}
