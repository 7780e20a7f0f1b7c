using CsCheck;
using MathNet.Numerics.Statistics;

namespace LatticeQmc.Tests;

public class CorrelationTests
{
    private static readonly IndependentInputs Six = IndependentInputs.Named(
        [
            Input("a", "LogNormal(0, 1)"), Input("g", "9.81"), Input("b", "Pert(1, 2, 9)"), Input("c", "Gumbel(0, 1)"),
            Input("d", "Uniform(0, 1)"), Input("e", "Gamma(0.5, 1)"), Input("f", "StudentT(4)"),
        ],
        ["one", "", "two", "two", "three", "three", "f"]);

    [Fact]
    public void Rank_correlations_are_within_the_promise_at_16384_points()
    {
        RankCorrelation[] wanted = [new("a", "b", 0.6), new("a", "c", -0.3), new("b", "c", 0.2), new("e", "d", -0.95)];
        ModelInputs inputs = Correlated(wanted);
        foreach (long seed in (long[])[1, 2, 3])
        {
            List<double[]> points = [];
            Preview.Of(new() { Inputs = inputs, Seed = seed, First = 16384 }, inputs.Dimension, null, Execution.Default)
                .Visit((_, _, point) => points.Add(point.ToArray()), Execution.Default);
            Assert.All([.. wanted, new("a", "d", 0), new("c", "f", 0)], pair => Assert.InRange(
                Correlation.Spearman(Column(pair.First), Column(pair.Second)) - pair.Value,
                -0.005,
                0.005));
            Expect.Close(3, Column("b").Average(), 1e-3);

            IEnumerable<double> Column(string name) => points.Select(point => point[Six.Names.ToList().IndexOf(name)]);
        }
    }

    [Fact]
    public void Indices_go_to_what_is_independent_of_the_rest()
    {
        Assert.Equal("a 0|g |b 1|c 2|d 3|e 4|f 5|one 0|two 1,2|three 3,4", Shown(Six));
        Assert.Null(Six.PartsNote);

        ModelInputs inputs = Correlated(new("a", "b", 0.5), new("d", "e", 0.5));
        Assert.Equal("g |c 2|f 5|a+b 0,1|three 3,4", Shown(inputs));
        Assert.Contains("has none: one, two.", inputs.PartsNote, StringComparison.Ordinal);
        Assert.Null(inputs.QuantileOf(1));
        Assert.Equal(3, inputs.InputOf(2));

        static string Shown(ModelInputs inputs) =>
            string.Join('|', inputs.Parts.Select(part => $"{part.Name} {string.Join(',', part.Coordinates)}"));
    }

    [Fact]
    public void An_impossible_matrix_names_only_the_pairs_at_fault() => Expect.Refusal(
        "Correlation",
        "together: 'b,c' = 0.9, 'c,e' = 0.9, 'b,e' = 0. ",
        () => Correlated(new("a", "b", 0.1), new("b", "c", 0.9), new("c", "e", 0.9), new("e", "f", 0.1)));

    [Fact]
    public void Refuses_pairs_that_make_no_sense()
    {
        Expect.Refusal("Correlation", "no input is named 'z'", () => Correlated(new RankCorrelation("a", "z", 0.5)));
        Expect.Refusal("Correlation", "'a,b' is 60", () => Correlated(new RankCorrelation("a", "b", 60)));
        Expect.Refusal("Correlation", "with itself", () => Correlated(new RankCorrelation("a", "A", 0.5)));
        Expect.Refusal("Correlation", "'g' is fixed", () => Correlated(new RankCorrelation("a", "g", 0.5)));
        Expect.Refusal("Correlation", "as 0.5 and as 0.4", () => Correlated(new("a", "b", 0.5), new("b", "a", 0.4)));
    }

    [Fact]
    public void A_matrix_just_past_the_copula_is_approached_with_a_warning()
    {
        List<string> warnings = [];
        CorrelatedInputs.Of(Six, [new("a", "b", -0.5), new("a", "c", -0.5), new("b", "c", -0.5)], warnings.Add);

        // Three normals with the correlation -1/2 have the rank correlation (6 / π) asin(-1/4).
        Assert.Contains("gets -0.483 for -0.5", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_what_changes_a_value_is_part_of_the_identity()
    {
        Assert.Same(Six, Correlated(new RankCorrelation("a", "b", 0)));
        Assert.Equal(Identity(new("a", "b", 0.5)), Identity(new("B", "A", 0.5)));
        Assert.NotEqual(Identity(new("a", "b", 0.5)), Identity(new("a", "b", 0.51)));
        Assert.Equal(
            "Variables 1:a = Beta(2, 5) 1:b = TruncatedNormal(0, 1, 0, Infinity) 1:c = 7",
            IndependentInputs.Named(
                [Input("a", "beta(2,5)"), Input("b", "TruncatedNormal(0, 1, 0, inf)"), Input("c", "7")],
                ["x", "x", ""]).Describe());

        static string Identity(RankCorrelation pair) => Correlated(pair).Describe();
    }

    [Fact]
    public void All_inputs_survive_their_JSON_and_map_back()
    {
        ModelInputs[] all =
        [
            ModelInputs.UnitCube(3),
            new Box([2, double.NegativeInfinity, 1, -3], [0.1, double.PositiveInfinity, 1 / 0.0, -1 / 0.0]),
            CorrelatedNormals.Of([1, 2, 3], [[1e6, 0.5, 0], [0.5, 2e-6, 1e-4], [0, 1e-4, 1]]),
            CorrelatedNormals.Of([1, 2, 3], [[1, 0, 0], [0, 0, 0], [0, 0, 4]]),
            Six,
            Correlated(new("a", "b", 0.6), new("b", "e", -0.3)),
            IndependentInputs.Named([Input("x\n\"y\"", "Discrete(é, 'a,b')"), Input("n", "Data(0.1, 7, 0.1)")]),
        ];
        Assert.All(all, inputs =>
        {
            ModelInputs again = ModelInputs.FromJson(inputs.ToJson());
            Assert.DoesNotContain('\n', inputs.ToJson());
            Assert.Equal(
                (inputs.Describe(), inputs.Volume, inputs.Parts.Count),
                (again.Describe(), again.Volume, again.Parts.Count));
            Expect.ForAll(Gen.Int[1, 999].Select(step => step / 1e3).Array[inputs.Dimension], 30, unit =>
            {
                double[] values = Map(inputs, unit), back = new double[unit.Length];
                Assert.Equal(values, Map(again, unit));
                Assert.True(inputs.TryUnmap(values, back));
                (double[] wanted, double[] found) = inputs.HasDiscrete ? (values, Map(inputs, back)) : (unit, back);
                Assert.All(wanted, (value, at) => Expect.Close(value, found[at], 1e-6));
            });
        });
    }

    [Fact]
    public void Values_outside_the_support_do_not_map_back()
    {
        var inputs = IndependentInputs.Named([Input("n", "Poisson(2)"), Input("x", "LogNormal(0, 1)")]);
        Assert.False(inputs.TryUnmap([1.5, 1], new double[2]));
        Assert.False(inputs.TryUnmap([1, -1], new double[2]));
        Assert.False(new Box([0], [double.PositiveInfinity]).TryUnmap([-1], new double[1]));
        Assert.False(CorrelatedNormals.Of([0, 0], [[1, 1], [1, 1]]).TryUnmap([1, 2], new double[1]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("{\"cube\":0}")]
    [InlineData("{\"lower\":\"0 0\",\"upper\":\"1\"}")]
    [InlineData("{\"order\":\"3\",\"distributions\":[\"Normal(0, 1)\"]}")]
    [InlineData("{\"names\":[\"a\"],\"distributions\":[\"Normal(0, 1)\"],\"correlation\":[[\"a\"]]}")]
    public void Damaged_JSON_is_a_format_error(string json) =>
        Assert.Throws<FormatException>(() => ModelInputs.FromJson(json));

    [Theory]
    [InlineData(1e-13, 2)]
    [InlineData(1e-13, 150)]
    [InlineData(1e-14, 2)]
    public void A_correlation_just_below_1_keeps_the_variance_of_the_difference(double gap, int size)
    {
        double[][] covariance = [.. Enumerable.Range(0, size).Select(row =>
            Enumerable.Range(0, size)
                .Select(column => row == column ? 1 : row + column == 1 ? 1 - gap : 0.3)
                .ToArray())];

        double variance = PrincipalComponents.Of(covariance).Sum(vector => Math.Pow(vector[0] - vector[1], 2));

        Expect.Close(2 * (1 - covariance[0][1]), variance, 0.01);
    }

    [Fact]
    public void Rounding_adds_no_dimension_to_a_singular_matrix() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 40], Gen.Int[1, 20], Gen.Int), 1500, drawn =>
        {
            (int rank, int spare, int seed) = drawn;
            var random = new Random(seed);
            double[][] loadings = [.. Enumerable.Range(0, rank + spare).Select(_ =>
                Enumerable.Range(0, rank).Select(_ => random.NextDouble() - 0.3).ToArray())];
            double[][] covariance =
                [.. loadings.Select(row => loadings.Select(other => Rows.Dot(row, other)).ToArray())];

            Assert.Equal(rank, CovarianceMatrix.Factor(covariance).Length);
        });

    private static (string, Distribution) Input(string name, string text) =>
        (name, new DistributionText(name, text).Parse());

    private static ModelInputs Correlated(params RankCorrelation[] pairs) =>
        CorrelatedInputs.Of(Six, pairs, Assert.Fail);

    private static double[] Map(ModelInputs inputs, double[] unit)
    {
        var values = new double[inputs.Count];
        inputs.Map(unit, values);
        return values;
    }
}
