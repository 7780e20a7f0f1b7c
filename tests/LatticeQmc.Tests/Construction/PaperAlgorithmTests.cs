using CsCheck;

namespace LatticeQmc.Tests;

public class PaperAlgorithmTests
{
    private static readonly Gen<double[]> FiveNumbers =
        Gen.Int[50, 2000].Select(thousandths => thousandths / 1000.0).Array[5];

    [Fact]
    public void Double_cbc_takes_the_steps_of_the_paper() =>
        Expect.ForAll(Gen.Select(Gen.Int[5, 200], FiveNumbers, FiveNumbers, FiveNumbers, Gen.Bool), 40, sample =>
        {
            (int n, double[] b, double[] orderBounds, double[] orderWeights, bool isProduct) = sample;
            (orderBounds, orderWeights) = isProduct ? (null, null) : (orderBounds, orderWeights);
            Func<int[], double> beta = Slow.Pod([.. b.Select(x => x * x)], orderBounds);
            double[] gamma = [0.7, 1, 1, 1, 1];
            Func<int[], double> weight = Slow.Pod(gamma, orderWeights);
            List<long> z = [1];
            for (int j = 1; j < 5; j++)
            {
                // With γ_j = 1 for now, the bound is (error + γ_j gain)(norm + added / γ_j).
                Dictionary<long, double> gains = Slow.Gains(n, z, weight);
                double error = Slow.SquaredError(n, z, weight), norm = Slow.Norm(j, beta, weight);
                double added = Slow.Norm(j + 1, beta, weight) - norm;
                z.Add(Slow.Least(gains));
                gamma[j] = Math.Sqrt(error * added / (norm * gains[z[j]]));
            }

            LatticeRule rule = DoubleCbc.Build(
                n,
                5,
                new(Make.Sequence(b), Make.Sequence(orderBounds)),
                new() { OrderWeight = Make.Sequence(orderWeights), FirstWeight = 0.7 },
                Execution.Default);
            Assert.Equal(z, rule.GeneratingVector);
            Assert.All(gamma.Zip(rule.Weight), pair => Expect.Close(pair.First, pair.Second, 1e-10));
        });

    [Theory]
    [InlineData("0.5^j", 2.89e-5)]
    [InlineData("j^-2", 6.95e-5)]
    public void Searching_over_the_first_weight_reaches_the_known_gain(string b, double known) =>
        Assert.InRange(
            DoubleCbc.Build(
                32003,
                100,
                Make.Bounds(b),
                new() { OptimizeFirstWeight = true },
                Execution.Default).WeightedBound.Value,
            0.95 * known,
            known);

    [Fact]
    public void The_slope_in_lambda_equals_a_finite_difference()
    {
        var samples = Gen.Select(
            Gen.Int[2, 2000],
            Gen.Long[0, 2000].Array[5],
            FiveNumbers,
            FiveNumbers,
            Gen.Int[52, 99],
            Gen.Bool);
        Expect.ForAll(samples, 60, sample =>
        {
            (int n, long[] z, double[] b, double[] orderBounds, int percent, bool isProduct) = sample;
            var bounds = new DerivativeBounds(Make.Sequence(b), isProduct ? null : Make.Sequence(orderBounds));
            double E(double lambda) => Math.Pow(
                Make.Rule(
                    new()
                    {
                        PointCount = n,
                        GeneratingVector = z,
                        Bounds = bounds,
                        Lambda = lambda,
                    }).WeightedBound.Value,
                2);
            double lambda = percent / 100.0, difference = (E(lambda + 1e-6) - E(lambda - 1e-6)) / 2e-6;
            LambdaPoint point = new LambdaObjective(n, z, bounds, Execution.Default).At(lambda);
            Expect.Close(E(lambda), point.SquaredBound.ToDouble(), 1e-6);
            Assert.Equal(difference / E(lambda), point.Slope, 1e-5);
        });
    }

    [Theory]
    [InlineData(0.51, 0.62, 0.62)]
    [InlineData(1.0, 0.53, 0.53)]
    [InlineData(0.6, 1.4, 1.0)]
    public void The_minimiser_finds_the_least_point_in_range(double start, double least, double expected)
    {
        LambdaPoint At(double lambda) => new(lambda, Wide.One, (1 / (least - 0.5)) - (1 / (lambda - 0.5)));
        Assert.Equal(expected, new LambdaMinimiser().Minimise(At, At(start), 1e-6), 1e-6);
    }

    [Fact]
    public void The_iterated_rule_is_the_plain_rule_of_its_lambda()
    {
        LatticeRule iterated = IteratedCbc.Build(997, 30, Make.Bounds("j^-2", "l"), new(), Execution.Default);
        LatticeRule plain = Make.Rule(
            new() { PointCount = 997, Dimension = 30, Bounds = Make.Bounds("j^-2", "l"), Lambda = iterated.Lambda });
        Assert.Equal(plain.GeneratingVector, iterated.GeneratingVector);
        Assert.Equal(plain.WeightedBound, iterated.WeightedBound);
    }

    [Theory]
    [InlineData(1009, 2000, "0.5^j", null)]
    [InlineData(1009, 300, "0.1*j^-2", "(l!)^2")]
    [InlineData(1009, 1, "j^-2", null)]
    [InlineData(2, 10, "j^-2", "l!")]
    [InlineData(1000, 10, "(j-1)^2*(j-4)^2*j^-6", "l!")]
    [InlineData(101, 10, "j^-2", "(l-1)^2*(l-3)^2")]
    [InlineData(101, 10, "0", null)]
    public void Extreme_bounds_give_finite_ordered_figures(long n, int dimension, string b, string order)
    {
        DerivativeBounds bounds = Make.Bounds(b, order);
        LatticeRule[] rules =
        [
            Make.Rule(n, dimension, bounds),
            DoubleCbc.Build(n, dimension, bounds, new(), Execution.Default),
            IteratedCbc.Build(n, dimension, bounds, new(), Execution.Default),
        ];
        foreach (LatticeRule rule in rules)
        {
            LatticeBound bound = BoundReport.Measure(rule, new(), Execution.Default)[0];
            Assert.Equal(b == "0", bound.AttainedError == 0);
            Assert.InRange(bound.ErrorBound.Value, bound.AttainedError.Value, bound.WeightedBound ?? 1);
            Assert.True(double.IsFinite(bound.WeightedBound ?? 0));
        }
    }

    [Fact]
    public void New_bounds_without_new_components_make_a_given_rule()
    {
        LatticeRule rule = Make.Rule(251, 5, Make.Bounds("j^-2"));
        Assert.Equal(ConstructionMethod.Direct, Make.Rule(new() { Rule = rule, Dimension = 5 }).Method);
        Assert.Equal(
            ConstructionMethod.Given,
            Make.Rule(new() { Rule = rule, Dimension = 5, Bounds = Make.Bounds("0.5^j") }).Method);
    }

    [Fact]
    public void A_double_cbc_rule_whose_order_weights_were_its_bounds_follows_longer_bounds()
    {
        var options = new DoubleCbcOptions { OrderWeight = Make.Sequence([1, 2, 3]) };
        LatticeRule stored =
            DoubleCbc.Build(251, 3, new(Make.Sequence("j^-2"), Make.Sequence([1, 2, 3])), options, Execution.Default);
        Assert.Equal(
            [1, 2, 3, 4, 5],
            Make.Rule(new() { Rule = stored, Dimension = 5, Bounds = Make.Bounds("j^-2", "l") }).OrderWeight);
    }

    [Fact]
    public void Extending_gives_the_rule_that_a_longer_run_gives()
    {
        DerivativeBounds bounds = Make.Bounds("0.8^j", "l");
        Func<int, LatticeRule>[] constructions =
        [
            dimension => Make.Rule(1000, dimension, bounds),
            dimension => Make.Rule(new() { PointCount = 997, Dimension = dimension, Bounds = bounds, Lambda = 0.6 }),
            dimension =>
                Make.Rule(new() { PointCount = 1024, MinimumPointCount = 32, Dimension = dimension, Bounds = bounds }),
            dimension => DoubleCbc.Build(997, dimension, bounds, new(), Execution.Default),
        ];
        foreach (Func<int, LatticeRule> build in constructions)
        {
            LatticeRule whole = build(20), extended = Make.Rule(new() { Rule = build(7), Dimension = 20 });
            Assert.Equal(whole.GeneratingVector, extended.GeneratingVector);
            Assert.Equal(whole.Method, extended.Method);
            Expect.Close(whole.WorstCaseError.Value, extended.WorstCaseError, 1e-9);
        }
    }
}
