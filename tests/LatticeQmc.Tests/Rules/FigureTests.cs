using CsCheck;

namespace LatticeQmc.Tests;

public class FigureTests
{
    // About one number in eight is zero.
    private static readonly Gen<double[]> FiveNumbers =
        Gen.Int[-300, 2000].Select(thousandths => Math.Max(0, thousandths) / 1000.0).Array[5];
    private static readonly Gen<(int, long[])> Lattice = Gen.Select(Gen.Int[2, 150], Gen.Long[0, 300].Array[5]);

    [Fact]
    public void Pod_figures_equal_the_sums_over_all_subsets() =>
        Expect.ForAll(Gen.Select(Lattice, FiveNumbers.Array[4], Gen.Bool, Gen.Bool), 150, sample =>
        {
            (double[][] numbers, bool productWeights, bool productBounds) = (sample.Item2, sample.Item3, sample.Item4);
            double[] orderWeights = productWeights ? null : numbers[1], orderBounds = productBounds ? null : numbers[3];
            CheckEveryPrefix(
                sample.Item1,
                Make.Weights(numbers[0], orderWeights),
                Slow.Pod(numbers[0], orderWeights),
                numbers[2],
                orderBounds);
        });

    [Fact]
    public void General_figures_equal_the_sums_over_all_subsets() =>
        Expect.ForAll(Gen.Select(Lattice, Gen.Int[-10, 100].Array[31], FiveNumbers, FiveNumbers), 80, sample =>
        {
            double Weight(int[] set) => Math.Max(0, sample.Item2[set.Sum(j => 1 << j) - 1]) / 37.0;
            CheckEveryPrefix(sample.Item1, Make.Projections(5, Weight), Weight, sample.Item3, sample.Item4);
        });

    [Fact]
    public void The_three_figures_are_ordered() =>
        Expect.ForAll(Gen.Select(Gen.Int[2, 5000], Gen.Long[0, 5000].Array[1, 40], Gen.Int[1, 30].Array[4]), 200,
            sample =>
        {
            int[] p = sample.Item3;
            LatticeRule rule = Make.Rule(new()
            {
                PointCount = sample.Item1,
                GeneratingVector = sample.Item2,
                Weights = Make.Weights($"j^(-{p[0]}/10)", $"(l!)^({p[1]}/20)"),
                Bounds = Make.Bounds($"j^(-{p[2]}/10)", $"(l!)^({p[3]}/15)"),
            });
            LatticeBound bound = BoundReport.Measure(rule, new(), Execution.Default)[0];
            Assert.InRange(bound.ErrorBound.Value, bound.AttainedError.Value, bound.WeightedBound.Value);
        });

    [Fact]
    public void Every_projection_error_lies_within_the_bounds_that_truncation_relies_on() =>
        Expect.ForAll(Lattice, 100, lattice =>
        {
            (int n, long[] z) = lattice;
            Assert.All(
                Slow.Subsets(5),
                set => Assert.InRange(
                    Slow.ProjectionError(n, z, set) * Math.Pow(6, set.Length),
                    (1 - 1e-13) / n / n,
                    1 + 1e-13));
        });

    [Fact]
    public void The_a_priori_bound_equals_its_formula_and_is_withheld_from_a_bad_vector()
    {
        const double Lambda = 0.75, ZetaOfThreeHalves = 2.612375348685488;
        double rho = 2 * ZetaOfThreeHalves / Math.Pow(2 * Math.PI * Math.PI, Lambda);
        Func<int[], double> beta = Slow.Pod(Make.Values("j^-4", 5), Make.Values("l!", 5));
        double Weight(int[] set) => Math.Pow(beta(set) / Math.Pow(rho, set.Length), 1 / (1 + Lambda));
        double sum = Slow.Subsets(5).Sum(set => Math.Pow(Weight(set), Lambda) * Math.Pow(rho, set.Length));
        var request = new RuleRequest
        {
            PointCount = 1000,
            Dimension = 5,
            Bounds = Make.Bounds("j^-2", "l!"),
            Lambda = Lambda,
        };
        double? Theoretical(RuleRequest asked) =>
            BoundReport.Measure(Make.Rule(asked), new() { Lambda = Lambda }, Execution.Default)[0].TheoreticalBound;

        Expect.Close(
            Math.Pow(sum / 400, 1 / (2 * Lambda)) * Math.Sqrt(Slow.Norm(5, beta, Weight)),
            Theoretical(request),
            1e-12);
        Assert.Null(Theoretical(request with { GeneratingVector = [0, 0, 0, 0, 0] }));
    }

    [Fact]
    public void Figures_beyond_the_range_of_a_double_round_up_and_warn()
    {
        List<string> warnings = [];
        var execution = new Execution { OnWarning = warnings.Add };
        double? Guarantee(string b, int dimension) => RuleBuilder.Build(
            new() { PointCount = 7, Dimension = dimension, Bounds = Make.Bounds(b) },
            execution).ErrorBound;

        Expect.Close(1e200 / Math.Sqrt(6 * 49), Guarantee("10^200", 1), 1e-13);
        Assert.Equal(double.Epsilon, Guarantee("10^-400", 3));
        Assert.Empty(warnings);
        Assert.Equal(double.PositiveInfinity, Guarantee("100", 500));
        Assert.Single(warnings, warning =>
            warning.Contains("(1.8e308): WorstCaseError, ErrorBound", StringComparison.Ordinal));
    }

    [Fact]
    public void A_bound_whose_products_would_wrap_the_exponent_is_refused() =>
        Expect.Refusal("Test", "too far from 1", () =>
            Make.Rule(7, 2, new DerivativeBounds(Sequence.Constant("Test", Wide.FromParts(1, 1L << 43)), null)));

    [Fact]
    public void A_power_law_is_fitted_exactly()
    {
        ConvergenceFit fit = ConvergenceFit.Of("ErrorBound", [(100, 3e-2), (10_000, 3e-4), (1000, 3e-3)]);
        Expect.Close(1, fit.Rate, 1e-12);
        Expect.Close(3, fit.Constant, 1e-12);
    }

    private static void CheckEveryPrefix(
        (int N, long[] Z) lattice,
        Weights weights,
        Func<int[], double> weight,
        double[] b,
        double[] orderBounds)
    {
        Func<int[], double> beta = Slow.Pod([.. b.Select(x => x * x)], orderBounds);
        LatticeRule rule = Make.Rule(
            new()
            {
                PointCount = lattice.N,
                GeneratingVector = lattice.Z,
                Weights = weights,
                Bounds = new(Make.Sequence(b), Make.Sequence(orderBounds)),
            });
        IReadOnlyList<LatticeBound> bounds =
            BoundReport.Measure(rule, new() { PerDimension = true }, Execution.Default);
        Assert.Equal([1, 2, 3, 4, 5], bounds.Select(bound => bound.Dimension));
        Assert.Equal((rule.WeightedBound, rule.ErrorBound), (bounds[4].WeightedBound, bounds[4].ErrorBound));
        foreach (LatticeBound bound in bounds)
        {
            double Error(Func<int[], double> of) =>
                Math.Sqrt(Slow.SquaredError(lattice.N, lattice.Z[..bound.Dimension], of));
            double norm = Slow.Norm(bound.Dimension, beta, weight), error = Error(weight);
            Expect.Close(error, bound.WorstCaseError, 1e-11);
            Expect.Close(Error(beta), bound.ErrorBound, 1e-11);
            Expect.Close(Error(set => beta(set) / (1 << set.Length)), bound.AttainedError, 1e-11);
            Expect.Close(norm, bound.NormBound, 1e-13);
            Expect.Close(double.IsFinite(norm) ? error * Math.Sqrt(norm) : norm, bound.WeightedBound, 1e-11);
        }
    }
}
