using Xunit.Abstractions;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public class EstimateGuaranteeTests(ITestOutputHelper output)
{
    private static readonly LatticeRule Embedded = Direct(1024, 4, "j^-2", minimumPointCount: 4);

    [Theory]
    [InlineData("j^-2", null)]
    [InlineData("0.8^j", null)]
    [InlineData("j^-2", "(l!)^2")]
    public void The_error_over_2000_shifts_is_the_attained_error(string bound, string orderBound)
    {
        LatticeRule rule = Direct(251, 10, bound, orderBound);
        double attained = BoundReport.Measure(rule, new(), Execution.Default)[0].AttainedError.Value;
        Func<double[], double> integrand = Attaining(rule);

        double error = RootMeanSquare(2000, seed => Integrate(rule, new(seed, 1), integrand).Estimate - 1);

        output.WriteLine($"{error / attained}");
        Expect.Close(attained, error, 0.06);
        Assert.True(error < rule.ErrorBound);
    }

    [Fact]
    public void Independent_shifts_divide_the_error_and_the_guarantee_by_their_root()
    {
        LatticeRule rule = Direct(31, 4, "j^-2");
        double attained = BoundReport.Measure(rule, new(), Execution.Default)[0].AttainedError.Value;
        Func<double[], double> integrand = Attaining(rule);
        Expect.Close(
            attained / 3,
            RootMeanSquare(2000, seed => Integrate(rule, new(seed, 9), integrand).Estimate - 1),
            0.06);
        Expect.Close(rule.ErrorBound.Value / 3, Integrate(rule, new(0, 9), integrand).ErrorBound, 1e-15);
    }

    [Fact]
    public void Under_the_tent_the_guarantee_is_the_same()
    {
        LatticeRule rule = Direct(251, 6, "j^-2", "l!");
        Expect.Close(
            rule.ErrorBound.Value / 4,
            Integrate(rule, new(1, 16, PointTransform.Tent), Smooth).ErrorBound,
            1e-14);
    }

    [Fact]
    public void The_normal_transform_has_no_guarantee_and_says_so()
    {
        List<string> warnings = [];
        Assert.Null(Integrate(Embedded, new(1, 16, PointTransform.Normal), Smooth, warnings).ErrorBound);
        Assert.Contains("prove nothing under -Transform Normal", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_level_that_the_values_chose_pays_for_the_choice()
    {
        LatticeEstimate estimate = Integrate(Embedded, new(1) { AbsoluteTolerance = 2e-3 }, Smooth);
        IReadOnlyList<LatticeBound> levels =
            BoundReport.Measure(Embedded, new() { PerLevel = true }, Execution.Default);
        Assert.InRange(estimate.PointCount, 8, 512);
        Expect.Close(
            levels.Single(level =>
                level.PointCount == estimate.PointCount).ErrorBound.Value * Math.Sqrt(9) / Math.Sqrt(16),
            estimate.ErrorBound,
            1e-12);
    }

    [Fact]
    public void After_a_tolerance_the_error_stays_within_the_guarantee_in_mean_square()
    {
        Func<double[], double> integrand = Attaining(Embedded);
        double ratio = RootMeanSquare(300, seed =>
        {
            LatticeEstimate estimate = Integrate(Embedded, new(seed, 2) { AbsoluteTolerance = 0.02 }, integrand, []);
            return (estimate.Estimate - 1) / estimate.ErrorBound.Value;
        });
        Assert.InRange(ratio, 0.1, 1);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(10, 1)]
    public void An_integrand_that_breaks_its_bounds_draws_a_warning(double scale, int count)
    {
        List<string> warnings = [];
        Integrate(Embedded, new(1), x => scale * Smooth(x), warnings);
        Assert.Equal(count, warnings.Count(warning => warning.Contains("derivative bounds", StringComparison.Ordinal)));
    }

    // The chi-squared table gives 3.89 for two shifts and 1.72 for 16.
    [Theory]
    [InlineData(2, 3.8, 0)]
    [InlineData(2, 4, 1)]
    [InlineData(16, 1.7, 0)]
    [InlineData(16, 1.75, 1)]
    [InlineData(100_000, 1.45, 0)]
    [InlineData(100_000, 1.55, 1)]
    [InlineData(16, 1e200, 1)]
    public void The_warning_leaves_a_margin_for_chance(int shiftCount, double ratio, int count)
    {
        List<string> warnings = [];
        var estimate = new LatticeEstimate
        {
            PointCount = 1024,
            ShiftCount = shiftCount,
            StandardError = ratio * Embedded.ErrorBound / Math.Sqrt(shiftCount),
        };
        EstimateGuarantee.Add([estimate], new(Embedded), 1, Hearing(warnings));
        Assert.Equal(count, warnings.Count);
    }

    private static double RootMeanSquare(int seeds, Func<int, double> error) =>
        Math.Sqrt(Enumerable.Range(0, seeds).Select(error).Average(value => value * value));

    /// <summary>Σ_u √β_u Π (x_j − ½), summed order by order.</summary>
    private static Func<double[], double> Attaining(LatticeRule rule)
    {
        double[] b = [.. rule.DerivativeBound];
        double[] roots = [1, .. (rule.OrderBound ?? [.. b.Select(_ => 1.0)]).Select(Math.Sqrt)];
        var byOrder = new double[b.Length + 1];
        return x =>
        {
            Array.Clear(byOrder);
            byOrder[0] = 1;
            for (int j = 0; j < x.Length; j++)
            {
                for (int order = j + 1; order > 0; order--)
                {
                    byOrder[order] += b[j] * (x[j] - 0.5) * byOrder[order - 1];
                }
            }

            return byOrder.Zip(roots, (sum, root) => sum * root).Sum();
        };
    }
}
