using System.Numerics;

namespace LatticeQmc.Tests;

/// <summary>e² at sizes where plain doubles fail, against integer arithmetic.</summary>
public class AccuracyTests
{
    [Theory]
    [InlineData(1L << 24)]
    [InlineData(16_777_213)]
    public void Squared_errors_match_exact_arithmetic_at_16_million_points(long n)
    {
        double[] product = Make.Values("0.1*j^-2", 3), order = Make.Values("l!", 3);
        LatticeRule rule = Make.Rule(n, 3, Make.Weights(product, order));
        Dictionary<string, double> exact = ExactProjectionErrors(n, rule.GeneratingVector);
        double Exact(Func<int[], double> weight) => Slow.Subsets(3).Sum(set => weight(set) * exact[string.Concat(set)]);

        Expect.Close(Exact(Slow.Pod(product, order)), Math.Pow(rule.WorstCaseError.Value, 2), 1e-11);
        Expect.Close(
            Exact(Slow.Pod(Make.Values("j^-2", 3))),
            SquaredError.Of(n, rule.GeneratingVector, Make.Weights("j^-2"), Execution.Default).ToDouble(),
            1e-11);
    }

    [Theory]
    [InlineData(49_999_991, 19_098_297)]
    [InlineData(102_334_155, 63_245_986)]
    [InlineData((1L << 28) + 3, 102_533_221)]
    public void The_kernel_stays_exact_where_it_outgrows_one_double(long n, long z) =>
        Expect.Close(
            1 / (3.0 * n * n),
            SquaredError.Of(n, [1, z], Make.Weights([1, 1], [1, 0]), Execution.Default).ToDouble(),
            1e-11);

    [Theory]
    [InlineData(1L << 32, (1L << 32) - 1)]
    [InlineData((1L << 32) - 5, 2_654_435_761)]
    public unsafe void The_kernel_is_exact_at_the_largest_n(long n, long z)
    {
        double* kernel = stackalloc double[512];
        Lanes.Create<IPreciseRoutines>(typeof(PreciseRoutines<>), Lanes.Widest).Bernoulli(kernel, n - 3, z, n, 256);
        for (int i = 0; i < 256; i++)
        {
            BigInteger r = (n - 3 + (i * z)) % n;
            Assert.Equal(
                (12 * r * (r - n)) + (2 * (BigInteger)n * n),
                (BigInteger)kernel[i] + (BigInteger)kernel[256 + i]);
        }
    }

    [Theory]
    [InlineData(300, "0.01*j^-4", "(l!)^2")]
    [InlineData(150, "j^-2", "(l!)^2")]
    [InlineData(400, "0.25^j", "2^(l^2/2)")]
    [InlineData(200, "0.05", "l!")]
    [InlineData(100, "j^-2", "1+10^(100*l-6000)")]
    public void Many_orders_and_wide_weights_match_a_sum_over_every_order(int dimension, string product, string order)
    {
        const int N = 31;
        LatticeRule rule = Make.Rule(N, dimension, Make.Weights(product, order));
        Wide[] gamma = Make.Sequence(product).Take(dimension), orderWeights = Make.Sequence(order).Take(dimension);
        Wide total = Wide.Zero;
        for (int k = 0; k < N; k++)
        {
            Wide[] sums = [Wide.One, .. new Wide[dimension]];
            for (int j = 0; j < dimension; j++)
            {
                for (int size = j + 1; size > 0; size--)
                {
                    sums[size] +=
                        sums[size - 1] * gamma[j] * (Slow.Numerator(k, rule.GeneratingVector[j], N) / (6.0 * N * N));
                }
            }

            total += Wide.Dot(orderWeights, sums[1..]) / N;
        }

        Expect.Close(
            1,
            (SquaredError.Of(N, rule.GeneratingVector, Make.Weights(product, order), Execution.Default) / total)
                .ToDouble(),
            1e-11);
    }

    [Fact]
    public void What_is_left_out_is_added_back_as_a_bound()
    {
        // With every component 0 each e_u² meets its upper bound, so leaving a set out would show.
        PodWeights weights = Make.Weights("j^-2", "l!");
        long[] zeros = new long[60];
        Recurrence coarse = weights.ToRecurrence(60, 1e-3), full = weights.ToRecurrence(60, 0);
        Enclosure[] bounded = LatticeMeans.Of(
            5,
            zeros,
            coarse,
            [.. Enumerable.Range(1, 60).Select(j => new Readout(j, coarse.Outputs))],
            1e-12,
            Execution.Default);
        Assert.InRange(coarse.Omitted, 1e-5, 1e-3);
        Assert.All(bounded.Zip(full.PrefixSums()), pair =>
            Assert.InRange((pair.First.Upper / pair.Second).ToDouble(), 1 - 1e-14, 1.001));
    }

    /// <summary>Each sum is split at 2^64, so that it runs in machine integers.</summary>
    private static Dictionary<string, double> ExactProjectionErrors(long n, IReadOnlyList<long> z)
    {
        Int128[] high = new Int128[8], low = new Int128[8];
        void Add(int set, Int128 value)
        {
            high[set] += value >> 64;
            low[set] += (ulong)value;
        }

        for (long k = 0, z1 = z[0], z2 = z[1], z3 = z[2]; k < n; k++)
        {
            Int128 a = Slow.Numerator(k, z1, n), b = Slow.Numerator(k, z2, n), c = Slow.Numerator(k, z3, n), ab = a * b;
            Add(3, ab);
            Add(5, a * c);
            Add(6, b * c);
            Add(7, (ulong)ab * c);
            high[7] += (ab >> 64) * c;
        }

        double Mean(int[] set, int mask) => set.Length == 1
            ? 1 / (6.0 * n * n)
            : (double)(((BigInteger)high[mask] << 64) + low[mask]) / Math.Pow(6.0 * n * n, set.Length) / n;
        return Slow.Subsets(3).ToDictionary(string.Concat, set => Mean(set, set.Sum(j => 1 << j)));
    }
}
