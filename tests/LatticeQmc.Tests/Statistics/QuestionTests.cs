using CsCheck;
using MathNet.Numerics.Distributions;

namespace LatticeQmc.Tests;

public class QuestionTests
{
    private static readonly Execution Quiet = Execution.Default;
    private static readonly ModelInputs Square = ModelInputs.UnitCube(2);
    private static readonly ModelInputs Normals = TestModel.Variables("Normal(0, 0.3)", "Normal(0, 0.4)");

    // The output is lognormal with σ = 0.5.
    private static readonly double[] Truths =
    [
        Math.Exp(0.125),
        Math.Sqrt((Math.Exp(0.25) - 1) * Math.Exp(0.25)),
        .. new[] { 0.05, 0.5, 0.95 }.Select(share => LogNormal.InvCDF(0, 0.5, share)),
    ];

    [Theory]
    [InlineData("Lattice", 300)]
    [InlineData("Network", 25)]
    [InlineData("Table", 300)]
    public void Each_kind_of_interval_holds(string source, int seeds)
    {
        var held = new int[Truths.Length + 1];
        foreach (int seed in Enumerable.Range(1, seeds))
        {
            Study study = Enum.TryParse(source, out RunMethod method)
                ? Runs.Of(Normals, Skewed, 300, seed, method)
                : RandomTable(Normals, Skewed, 300, seed);
            LatticeStatistic[] found = Spread.Of(study, [5, 50, 95], Quiet);
            for (int kind = 0; kind < Truths.Length; kind++)
            {
                held[kind] += found[kind].ConfidenceLow <= Truths[kind] && Truths[kind] <= found[kind].ConfidenceHigh
                    ? 1
                    : 0;
            }

            LatticeProbability chance = Chance.Of(study, new(Truths[^1], Below: null), Quiet)[0];
            held[^1] += chance.ConfidenceLow <= 0.05 && 0.05 <= chance.ConfidenceHigh ? 1 : 0;
        }

        Assert.All(held, count => Assert.InRange(count, 0.9 * seeds, seeds));
    }

    [Fact]
    public void The_percentiles_of_a_table_are_its_order_statistics() =>
        Expect.ForAll(Gen.Select(Gen.Double[-9, 9].Array[2, 60], Gen.Double[0.5, 99.5]), 100, drawn =>
        {
            (double[] values, double percent) = drawn;
            LatticeStatistic found = Spread.Of(Study.OfTable([null], [values]), [percent], Quiet)[2];
            double slow = values.Order().Where((_, rank) => (rank + 1.0) / values.Length >= percent / 100).First();
            Assert.Equal(slow, found.Estimate);
            Assert.InRange(found.Estimate, found.ConfidenceLow, found.ConfidenceHigh);
        });

    [Fact]
    public void What_is_beyond_reach_gets_one_side_and_a_warning()
    {
        List<string> warnings = [];
        Study study = Runs.Of(Normals, Skewed, 256);
        LatticeStatistic[] found = Spread.Of(study, [0.01, 50, 99.99], Runs.Heard(warnings))[2..];
        Assert.Equal([true, false, true], found.Select(figure => figure.OneSided));
        Assert.Equal(double.NegativeInfinity, found[0].ConfidenceLow);
        Assert.Equal(double.PositiveInfinity, found[2].ConfidenceHigh);
        Assert.InRange(found[2].ConfidenceLow, Truths[^1], LogNormal.InvCDF(0, 0.5, 0.9999));

        LatticeProbability chance = Chance.Of(study, new(Above: 50, Below: null), Runs.Heard(warnings))[0];
        Assert.Equal((true, 0, 0), (chance.OneSided, chance.Estimate, chance.ConfidenceLow));
        Assert.InRange(chance.ConfidenceHigh, 3.0 / 256, 4.0 / 256);
        Assert.Equal(2, warnings.Count(warning => warning.Contains("one-sided", StringComparison.Ordinal)));
    }

    [Fact]
    public void An_output_of_whole_numbers_has_whole_percentiles()
    {
        Study study = Runs.Of(Square, x => Math.Floor(4 * (x[0] + x[1])), 256);
        Assert.Equal([1, 3, 6], Spread.Of(study, [7, 40, 93], Quiet)[2..].Select(figure => figure.Estimate));
    }

    [Theory]
    [InlineData(RunMethod.Lattice)]
    [InlineData(RunMethod.Network)]
    public void Intervals_allow_for_failures_just_where_the_output_is_largest(RunMethod method)
    {
        List<string> warnings = [];
        Study study = Runs.Of(Square, x => x[0] > 0.9 ? double.NaN : x[0], 400, seed: 1, method);
        LatticeStatistic[] found = Spread.Of(study, [50, 95], Runs.Heard(warnings));
        double[] truths = [0.5, Math.Sqrt(1 / 12.0), 0.5, 0.95];
        Assert.All(found, (figure, kind) => Assert.InRange(truths[kind], figure.ConfidenceLow, figure.ConfidenceHigh));
        Assert.InRange(found[0].FailureCount, 38, 42);
        Assert.Contains(warnings, warning => warning.Contains("of 400 evaluations", StringComparison.Ordinal));

        LatticeProbability chance = Chance.Of(study, new(Above: 0.8, Below: null), Quiet)[0];
        Assert.InRange(0.2, chance.ConfidenceLow, chance.ConfidenceHigh);
    }

    [Fact]
    public void Ishigami_s_indices_come_from_a_run_and_from_a_table()
    {
        ModelInputs inputs = TestModel.Variables("Uniform(-pi, pi)", "Uniform(-pi, pi)", "Uniform(-pi, pi)");
        double Model(double[] x) =>
            (Math.Sin(x[0]) * (1 + (0.1 * Math.Pow(x[2], 4)))) + (7 * Math.Pow(Math.Sin(x[1]), 2));
        double[] first = [0.3139, 0.4424, 0], total = [0.5576, 0.4424, 0.2437];
        foreach (Study study in new[] { Runs.Of(inputs, Model, 1024), RandomTable(inputs, Model, 1024, seed: 1) })
        {
            Assert.All(Importance.Of(study, Quiet), (index, j) =>
            {
                Assert.Equal(first[j], index.FirstOrder, 0.005);
                Assert.Equal(total[j], index.Total, 0.005);
                Assert.InRange(total[j], index.TotalLow - 5e-5, index.TotalHigh + 5e-5);
            });
        }
    }

    [Fact]
    public void What_no_network_can_fit_widens_the_indices_and_says_so()
    {
        List<string> warnings = [];
        Study study = Runs.Of(Square, x => x[0] + (2 * (1e6 * x[1] * x[1] % 1)), 256);
        LatticeSensitivity[] indices = Importance.Of(study, Runs.Heard(warnings));
        Assert.InRange(indices[1].Unexplained.Value, 0.7, 1);
        Assert.InRange(0.2, indices[0].TotalLow, indices[0].TotalHigh);
        Assert.InRange(0.8, indices[1].TotalLow, indices[1].TotalHigh);
        Assert.Contains("unexplained", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_output_that_varies_only_by_rounding_gets_no_indices()
    {
        List<string> warnings = [];
        Study study = Runs.Of(new Box([0, 0], [3.3, 3.3]), x => x[0] + x[1] - x[0] - x[1] + 0.1, 200);
        Assert.All(Importance.Of(study, Runs.Heard(warnings)), index => Assert.Equal(0, index.Total));
        Assert.Contains("rounding", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_rare_outcome_that_few_points_meet_draws_a_warning()
    {
        List<string> warnings = [];
        ModelInputs inputs = TestModel.Variables("Uniform(0, 1)", "Bernoulli(0.005)");
        Means.Of(Runs.Of(inputs, x => x[0] + (1000 * x[1]), 200, seed: 1, RunMethod.Lattice), Runs.Heard(warnings));
        Assert.Contains(warnings, warning => warning.Contains("probability of 0.005", StringComparison.Ordinal));
    }

    [Fact]
    public void A_table_of_other_distributions_is_noticed()
    {
        List<string> warnings = [];
        double[][] columns = [.. Enumerable.Range(0, 2).Select(j => RandomShift.Of(1, j, 200))];
        double[] narrow = Rows.Scaled(columns[1], 0.5), beyond = Rows.Scaled(columns[1], 2);
        Importance.Of(Study.OfTable([null], [columns[0]], Square, [columns[0], narrow]), Runs.Heard(warnings));
        Assert.Contains("'x2' do not follow", Assert.Single(warnings), StringComparison.Ordinal);
        Expect.Refusal("Variable", "'x2' = ", () => Study.OfTable([null], [columns[0]], Square, [columns[0], beyond]));
    }

    private static double Skewed(double[] x) => Math.Exp(x[0] + x[1]);

    private static Study RandomTable(ModelInputs inputs, Func<double[], double> model, int count, int seed)
    {
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => new double[inputs.Count])];
        for (int row = 0; row < count; row++)
        {
            inputs.Map(RandomShift.Of(seed, row, inputs.Dimension), points[row]);
        }

        double[][] columns = [.. Enumerable.Range(0, inputs.Count).Select(j => points.Select(x => x[j]).ToArray())];
        return Study.OfTable([null], [[.. points.Select(model)]], inputs, columns);
    }
}
