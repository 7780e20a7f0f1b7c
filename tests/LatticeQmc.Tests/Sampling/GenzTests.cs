using MathNet.Numerics;
using Xunit.Abstractions;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

/// <summary>
/// Genz's six families of test integrands, with random difficulties c and places w, and their integrals in closed form.
/// </summary>
public class GenzTests(ITestOutputHelper output)
{
    private const int Dimension = 5;
    private const int Trials = 500;

    private static readonly LatticeRule Rule = Direct(127, Dimension, "0.5");

    [Theory]
    [InlineData("oscillatory", 4.5)]
    [InlineData("product peak", 7.25)]
    [InlineData("corner peak", 1.85)]
    [InlineData("Gaussian", 7.03)]
    [InlineData("continuous", 10.2)]
    [InlineData("discontinuous", 4.3)]
    public void The_interval_holds_the_integral_about_95_times_in_100(string family, double difficulty)
    {
        var random = new Random(1);
        int hits = 0;
        for (int seed = 0; seed < Trials; seed++)
        {
            double[] w = Draw(random);
            double[] c = Draw(random);
            (Func<double[], double> integrand, double integral) =
                Member(family, Array.ConvertAll(c, value => value * difficulty / c.Sum()), w);
            LatticeEstimate estimate = Integrate(Rule, new(seed), integrand, []);
            hits += estimate.ConfidenceLow <= integral && integral <= estimate.ConfidenceHigh ? 1 : 0;
        }

        // Three standard deviations of the count.
        output.WriteLine($"{family}: {hits} of {Trials}");
        Assert.InRange((double)hits / Trials, 0.92, 0.98);
    }

    private static double[] Draw(Random random) =>
        [.. Enumerable.Range(0, Dimension).Select(_ => 0.1 + (0.8 * random.NextDouble()))];

    private static (Func<double[], double>, double) Member(string family, double[] c, double[] w) => family switch
    {
        "oscillatory" => (
            x => Math.Cos((2 * Math.PI * w[0]) + Sum(j => c[j] * x[j])),
            Math.Cos((2 * Math.PI * w[0]) + (c.Sum() / 2)) * Product(j => 2 * Math.Sin(c[j] / 2) / c[j])),
        "product peak" => (
            x => Product(j => 1 / ((1 / (c[j] * c[j])) + ((x[j] - w[j]) * (x[j] - w[j])))),
            Product(j => c[j] * (Math.Atan(c[j] * (1 - w[j])) + Math.Atan(c[j] * w[j])))),
        "corner peak" => (
            x => Math.Pow(1 + Sum(j => c[j] * x[j]), -Dimension - 1),
            Enumerable.Range(0, 1 << Dimension)
                .Sum(corner => Math.Pow(-1, int.PopCount(corner)) / (1 + Sum(j => c[j] * ((corner >> j) & 1))))
                / Product(j => (j + 1) * c[j])),
        "Gaussian" => (
            x => Math.Exp(-Sum(j => c[j] * c[j] * (x[j] - w[j]) * (x[j] - w[j]))),
            Product(j => Math.Sqrt(Math.PI) / (2 * c[j])
                * (SpecialFunctions.Erf(c[j] * (1 - w[j])) + SpecialFunctions.Erf(c[j] * w[j])))),
        "continuous" => (
            x => Math.Exp(-Sum(j => c[j] * Math.Abs(x[j] - w[j]))),
            Product(j => (2 - Math.Exp(-c[j] * w[j]) - Math.Exp(-c[j] * (1 - w[j]))) / c[j])),
        _ => (
            x => x[0] > w[0] || x[1] > w[1] ? 0 : Math.Exp(Sum(j => c[j] * x[j])),
            Product(j => (Math.Exp(c[j] * (j < 2 ? w[j] : 1)) - 1) / c[j])),
    };

    private static double Sum(Func<int, double> term) => Enumerable.Range(0, Dimension).Sum(term);

    private static double Product(Func<int, double> factor) =>
        Enumerable.Range(0, Dimension).Select(factor).Aggregate((a, b) => a * b);
}
