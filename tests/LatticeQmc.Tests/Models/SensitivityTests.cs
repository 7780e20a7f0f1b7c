namespace LatticeQmc.Tests;

public class SensitivityTests
{
    private static readonly double[] SobolA = [0, 1, 4.5, 9, 99, 99, 99, 99];

    public static TheoryData<string> Published => ["Ishigami", "Sobol's g"];

    [Theory]
    [MemberData(nameof(Published))]
    public void Fifty_thousand_evaluations_give_every_index_to_half_a_per_cent(string name)
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            (TestModel model, double[] first, double[] total) = Case(name);
            LatticeSensitivity[] indices = model.Indices(new(seed) { MaximumEvaluation = 50_000 });

            Assert.InRange(model.Calls, 40_000, 50_000);
            Assert.Empty(model.Warnings);
            Assert.All(indices, (index, j) =>
            {
                Assert.Equal(first[j], index.FirstOrder, 0.005);
                Assert.Equal(total[j], index.Total, 0.005);
                Assert.Equal(model.Calls, index.Evaluations);
                Assert.Null(index.Converged);
            });
        }
    }

    [Theory]
    [MemberData(nameof(Published))]
    public void Standard_errors_are_honest_over_many_seeds(string name)
    {
        List<(double Error, double Claimed)> figures = [];
        for (int seed = 1; seed <= 40; seed++)
        {
            (TestModel model, double[] first, double[] total) = Case(name);
            ModelRequest request = new(seed) { MaximumEvaluation = 300 * (first.Length + 2), ShiftCount = 8 };
            figures.AddRange(model.Indices(request).SelectMany((index, j) => new[]
            {
                (index.FirstOrder - first[j], index.FirstOrderStandardError),
                (index.Total - total[j], index.TotalStandardError),
            }));
        }

        double covered =
            figures.Average(figure => Math.Abs(figure.Error) <= Estimator.HalfWidth(figure.Claimed, 8) + 1e-12 ? 1 : 0);
        Assert.InRange(covered, 0.91, 1);

        // Half of Student's distribution for eight shifts lies within 0.711.
        Assert.InRange(figures.Average(figure => Math.Abs(figure.Error) <= 0.711 * figure.Claimed ? 1 : 0), 0.4, 0.6);
    }

    [Fact]
    public void Each_output_has_its_own_indices_and_a_fixed_input_has_none()
    {
        var inputs = IndependentInputs.Named(
            [("a", Distribution.Normal(0, 1)), ("g", Distribution.Fixed(2)), ("b", Distribution.Normal(5, 1))]);
        var model = new TestModel(inputs, v => v[0] + (v[1] * v[2]), v => v[0] * (v[2] - 5));

        LatticeSensitivity[] indices = model.Indices(new(1));

        Assert.Equal(
            ["y1 a", "y1 g", "y1 b", "y2 a", "y2 g", "y2 b"],
            indices.Select(index => $"{index.Output} {index.Variable}"));
        Assert.All(
            indices.Zip([0.2, 0, 0.8, 0, 0, 0]),
            pair => Assert.Equal(pair.Second, pair.First.FirstOrder, 0.015));
        Assert.All(indices.Zip([0.2, 0, 0.8, 1, 0, 1]), pair => Assert.Equal(pair.Second, pair.First.Total, 0.015));
        Assert.All(indices, index => Assert.True(index.Converged));
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void A_variable_that_an_output_ignores_has_indices_of_exactly_zero()
    {
        var model = new TestModel(4, x => Math.Exp(x[0] * x[1]) / (0.2 + x[2]), x => x[3]);

        LatticeSensitivity ignored = model.Indices(new(1) { MaximumEvaluation = 3000 })[3];

        Assert.Equal((0, 0), (ignored.FirstOrder, ignored.Total));
    }

    [Theory]
    [InlineData(1e-250, 0)]
    [InlineData(-1e250, 0)]
    [InlineData(1, 1e8)]
    public void Units_and_offset_change_nothing(double unit, double offset)
    {
        ModelRequest request = new(3) { MaximumEvaluation = 3000 };
        LatticeSensitivity[] plain = new TestModel(3, Function).Indices(request);

        Assert.All(new TestModel(3, x => offset + (unit * Function(x))).Indices(request), (index, j) =>
        {
            Assert.Equal(plain[j].FirstOrder, index.FirstOrder, 1e-6);
            Assert.Equal(plain[j].TotalStandardError, index.TotalStandardError, 1e-6);
        });

        static double Function(double[] x) => Math.Exp(x[0] * x[1]) + (x[2] / 3);
    }

    [Fact]
    public void A_constant_has_no_indices_and_says_so()
    {
        var model = new TestModel(2, _ => 7);

        Assert.All(
            model.Indices(new(1)),
            index => Assert.Equal((0, 0, false), (index.FirstOrder, index.Total, index.Converged)));
        Assert.Contains("no variance", Assert.Single(model.Warnings));
        Assert.InRange(model.Calls, Tolerance.EvaluationsToTrustAgreement, 3 * Tolerance.EvaluationsToTrustAgreement);
    }

    [Fact]
    public void A_given_rule_is_used_whole_and_needs_no_pilot()
    {
        var weights = new PodWeights(Sequence.Constant("Weight", 0.5), null);
        LatticeRule rule = RuleBuilder.Build(
            new() { PointCount = 1021, Dimension = 6, Weights = weights },
            Execution.Default);
        (TestModel model, double[] first, _) = Case("Ishigami");

        Assert.All(model.Indices(new(1) { Rule = rule }), (index, j) => Assert.Equal(first[j], index.FirstOrder, 0.02));
        Assert.Equal(1021 * 8 * 5, model.Calls);
        Expect.Refusal(
            "Rule",
            "-Dimension 8",
            () => Sensitivity.Check(ModelInputs.UnitCube(4), new(1) { Rule = rule }));
        Expect.Refusal(
            "MaximumEvaluation",
            "40840",
            () => Sensitivity.Check(ModelInputs.UnitCube(3), new(1) { Rule = rule, MaximumEvaluation = 9000 }));
    }

    [Fact]
    public void Refuses_what_has_no_meaning()
    {
        Expect.Refusal(
            "Covariance",
            "independent",
            () => Sensitivity.Check(CorrelatedNormals.Of([0, 0], [[1, 0.5], [0.5, 1]]), new(1)));
        Expect.Refusal(
            "RelativeTolerance",
            "-AbsoluteTolerance",
            () => Sensitivity.Check(ModelInputs.UnitCube(2), new(1) { RelativeTolerance = 0.1 }));
        Expect.Refusal(
            "MaximumEvaluation",
            "Give at least",
            () => Sensitivity.Check(ModelInputs.UnitCube(8), new(1) { MaximumEvaluation = 300 }));
    }

    private static (TestModel Model, double[] FirstOrder, double[] Total) Case(string name) =>
        name == "Ishigami" ? Ishigami() : SobolG();

    private static (TestModel, double[], double[]) Ishigami()
    {
        double first = Math.Pow(1 + (0.1 * Math.Pow(Math.PI, 4) / 5), 2) / 2, second = 49 / 8.0;
        double joint = 0.08 * Math.Pow(Math.PI, 8) / 225;
        double variance = first + second + joint;
        var model = new TestModel(
            TestModel.Variables("Uniform(-pi, pi)", "Uniform(-pi, pi)", "Uniform(-pi, pi)"),
            x => (Math.Sin(x[0]) * (1 + (0.1 * Math.Pow(x[2], 4)))) + (7 * Math.Pow(Math.Sin(x[1]), 2)));
        return (
            model,
            [first / variance, second / variance, 0],
            [(first + joint) / variance, second / variance, joint / variance]);
    }

    private static (TestModel, double[], double[]) SobolG()
    {
        double[] parts = Array.ConvertAll(SobolA, a => 1 / (3 * (1 + a) * (1 + a)));
        double square = parts.Aggregate(1.0, (product, part) => product * (1 + part));
        var model = new TestModel(
            8,
            x => x.Zip(SobolA, (t, a) => (Math.Abs((4 * t) - 2) + a) / (1 + a)).Aggregate((p, q) => p * q));
        return (
            model,
            Array.ConvertAll(parts, part => part / (square - 1)),
            Array.ConvertAll(parts, part => part / (1 + part) * square / (square - 1)));
    }
}
