using System.Numerics;

namespace LatticeQmc.Tests;

/// <summary>
/// The smooth kernels from the Bernoulli polynomials, and their errors in whole numbers, term by term.
/// </summary>
internal static class Exact
{
    /// <summary>A kernel at r / n is Numerator(r, n) / (Divisor · n^Degree).</summary>
    public sealed record Shape(int Degree, double Divisor, Func<BigInteger, BigInteger, BigInteger> Numerator);

    /// <summary>
    /// A weight on a product of kernels, one for each coordinate; null for a coordinate that takes no part.
    /// </summary>
    public sealed record Term(double Weight, Shape[] Shapes);

    /// <summary>−B4({2x}) / 24.</summary>
    public static Shape Even { get; } = new(4, 720, (r, n) => -ThirtyB4(2 * r % n, n));

    /// <summary>−(2/3) B4(x) − even(x).</summary>
    public static Shape Odd { get; } = new(4, 720, (r, n) => (-16 * ThirtyB4(r, n)) + ThirtyB4(2 * r % n, n));

    /// <summary>B2({2x}) / 2.</summary>
    public static Shape EvenMagnitude { get; } = new(2, 12, (r, n) => SixB2(2 * r % n, n));

    /// <summary>2 B2(x) − B2({2x}) / 2.</summary>
    public static Shape OddMagnitude { get; } = new(2, 12, (r, n) => (4 * SixB2(r, n)) - SixB2(2 * r % n, n));

    /// <summary>ω for smoothness 1, 2 and 3.</summary>
    public static Shape[] Omega { get; } =
    [
        new(2, 6 / (2 * Math.Pow(Math.PI, 2)), SixB2),
        new(4, 30 * 24 / Math.Pow(Math.Tau, 4), (r, n) => -ThirtyB4(r, n)),
        new(6, 42 * 720 / Math.Pow(Math.Tau, 6), FortyTwoB6),
    ];

    public static double SquaredError(long n, IReadOnlyList<long> z, IEnumerable<Term> terms) => terms.Sum(term =>
    {
        int[] used = [.. Enumerable.Range(0, term.Shapes.Length).Where(j => term.Shapes[j] is not null)];
        BigInteger sum = 0;
        for (long k = 0; k < n; k++)
        {
            sum += used.Aggregate(BigInteger.One, (product, j) => product * term.Shapes[j].Numerator(k * z[j] % n, n));
        }

        return used.Aggregate(term.Weight * (double)sum / n, (value, j) =>
            value / term.Shapes[j].Divisor / Math.Pow(n, term.Shapes[j].Degree));
    });

    public static List<Term> Periodic(int dimension, int smoothness, Func<int[], double> weight) =>
        [.. Slow.Subsets(dimension).Select(set => new Term(
            weight(set),
            [.. Enumerable.Range(0, dimension).Select(j => set.Contains(j) ? Omega[smoothness - 1] : null)]))];

    /// <summary>
    /// The second-order bound: every way to take no, one or two derivatives in each coordinate, by odd and even
    /// frequency.
    /// </summary>
    public static List<Term> SecondOrder(double[] b, double[] c, double[] orderBounds)
    {
        int upper = b.Length > 1 ? 2 : 1;
        double growth = orderBounds is null ? 1 : Math.Sqrt(orderBounds[upper] / orderBounds[upper - 1]);
        return ByTotalOrder(b.Length, order => orderBounds?[order - 1] ?? 1, j =>
        {
            double t = growth * Math.Sqrt(5.0 / 6) * c[j] / (2 * b[j]);
            return
            [
                (4 * b[j] * b[j] * (1 + t), 1, Odd),
                (c[j] * c[j] * 5 / 6 * (1 + (1 / t)), 2, Odd),
                (c[j] * c[j] * 1.5, 2, Even),
            ];
        });
    }

    /// <summary>The same for the bound under every shift, whose sum is no square.</summary>
    public static List<Term> Maximum(double[] b, double[] c, double[] orderBounds) =>
        ByTotalOrder(b.Length, order => Math.Sqrt(orderBounds?[order - 1] ?? 1), j =>
        [
            (2 * b[j], 1, OddMagnitude),
            (Math.Sqrt(5.0 / 6) * c[j], 2, OddMagnitude),
            (Math.Sqrt(1.5) * c[j], 2, EvenMagnitude),
        ]);

    /// <summary>
    /// What each candidate for the next component adds through the sets that it shares with earlier ones.
    /// </summary>
    public static Dictionary<long, double> Gains(long n, IReadOnlyList<long> z, List<Term> terms)
    {
        int next = z.Count;
        long[] candidates =
            [.. Enumerable.Range(1, (int)(n / 2))
                .Where(candidate => BigInteger.GreatestCommonDivisor(candidate, n).IsOne)
                .Select(candidate => (long)candidate)];
        Dictionary<long, double> gains = candidates.ToDictionary(candidate => candidate, _ => 0.0);
        bool EndsAtNext(Term term) => Array.FindLastIndex(term.Shapes, shape => shape is not null) == next;
        foreach (Term term in
            terms.Where(term => EndsAtNext(term) && term.Shapes[..next].Any(shape => shape is not null)))
        {
            BigInteger[] kernel = [.. Enumerable.Range(0, (int)n).Select(r => term.Shapes[next].Numerator(r, n))];
            BigInteger[] input = [.. Enumerable.Range(0, (int)n).Select(k => Enumerable.Range(0, next).Aggregate(
                BigInteger.One,
                (product, j) => product * (term.Shapes[j]?.Numerator(k * z[j] % n, n) ?? 1)))];
            double factor = term.Shapes.OfType<Shape>()
                .Aggregate(term.Weight / n, (value, shape) => value / shape.Divisor / Math.Pow(n, shape.Degree));
            foreach (long candidate in candidates)
            {
                BigInteger sum = 0;
                for (long k = 0; k < n; k++)
                {
                    sum += input[k] * kernel[k * candidate % n];
                }

                gains[candidate] += factor * (double)sum;
            }
        }

        return gains;
    }

    public static List<long> Cbc(long n, int dimension, List<Term> terms)
    {
        List<long> z = [1];
        while (z.Count < dimension)
        {
            z.Add(Slow.Least(Gains(n, z, terms)));
        }

        return z;
    }

    private static List<Term> ByTotalOrder(
        int dimension,
        Func<int, double> orderWeight,
        Func<int, (double Weight, int Order, Shape Shape)[]> choicesOf)
    {
        IEnumerable<(double Weight, int Order, Shape[] Shapes)> ways = [(1, 0, [])];
        for (int j = 0; j < dimension; j++)
        {
            (double Weight, int Order, Shape Shape)[] choices = [(1, 0, null), .. choicesOf(j)];
            ways = [.. ways.SelectMany(way => choices.Select(choice =>
                (way.Weight * choice.Weight, way.Order + choice.Order, way.Shapes.Append(choice.Shape).ToArray())))];
        }

        char Letter(Shape shape) => shape is null ? '-' : shape == Odd || shape == OddMagnitude ? 'o' : 'e';
        return [.. ways.Where(way => way.Order > 0)
            .GroupBy(way => string.Concat(way.Shapes.Select(Letter)))
            .Select(alike => new Term(alike.Sum(way => way.Weight * orderWeight(way.Order)), alike.First().Shapes))];
    }

    private static BigInteger SixB2(BigInteger r, BigInteger n) => (6 * r * (r - n)) + (n * n);

    private static BigInteger ThirtyB4(BigInteger r, BigInteger n) =>
        (30 * r * r * (n - r) * (n - r)) - BigInteger.Pow(n, 4);

    private static BigInteger FortyTwoB6(BigInteger r, BigInteger n) =>
        (42 * BigInteger.Pow(r, 6)) - (126 * BigInteger.Pow(r, 5) * n) + (105 * BigInteger.Pow(r, 4) * n * n)
        - (21 * r * r * BigInteger.Pow(n, 4)) + BigInteger.Pow(n, 6);
}
