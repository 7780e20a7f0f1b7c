using CsCheck;

namespace LatticeQmc.Tests;

public class ModelRunTests
{
    private static readonly ModelInputs Square = ModelInputs.UnitCube(2);
    private static readonly ModelInputs Cube = ModelInputs.UnitCube(4);

    [Fact]
    public void Any_budget_is_spent_and_a_larger_one_begins_with_the_same_points() =>
        Expect.ForAll(Gen.Int[2, 5000], 10, budget =>
        {
            double[] values = Runs.Of(Cube, Rational, budget).Values(0);
            Assert.Equal(budget, values.Length);
            Assert.Equal(values, Runs.Of(Cube, Rational, 5000).Values(0)[..budget]);
        });

    [Fact]
    public void A_budget_between_powers_of_two_is_not_wasted()
    {
        double Error(int budget) => Math.Sqrt(Enumerable.Range(1, 60).Average(seed =>
            Math.Pow(Runs.Of(Cube, Kinked, budget, seed, RunMethod.Lattice).Mean().Estimate - KinkedMean, 2)));
        Assert.InRange(Error(2000) / Error(2048), 1, 2);

        // With equal weights, the 76 points beyond 1024 would make the error ninety times as large.
        Assert.InRange(Error(1100) / Error(1024), 0.9, 1.05);
    }

    [Fact]
    public void The_blocks_of_a_lattice_give_the_plain_mean_of_a_whole_level() =>
        Expect.ForAll(Gen.Double[-5, 5].Array[64], 30, series =>
            Assert.Equal(series.Average(), new LatticeLayout(64).Mean(series).Value, 1e-13));

    [Theory]
    [InlineData(RunMethod.Lattice, 0.58468777240207648, 0.92086906892948173)]
    [InlineData(RunMethod.Network, 0.58365175159673566, 0.90742255634547808)]
    public void A_named_method_keeps_its_results(RunMethod method, double mean, double percentile)
    {
        LatticeStatistic[] found = Spread.Of(Runs.Of(Cube, Rational, 300, seed: 7, method), [90], Execution.Default);

        // The weights of blocks and a logarithmic fit pass through the system's pow and exp.
        double tolerance = OperatingSystem.IsLinux() ? 0 : 1e-12;
        Assert.Equal((mean, percentile), (found[0].Estimate, found[2].Estimate), (x, y) =>
            Math.Abs(x.Item1 - y.Item1) <= tolerance && Math.Abs(x.Item2 - y.Item2) <= tolerance);
    }

    [Fact]
    public void Answers_have_the_same_bits_on_every_register_width_and_thread_count()
    {
        (LatticeStatistic[], LatticeSensitivity[]) Answers(Execution execution)
        {
            Study study = Runs.Of(Square, x => 1 / (1 + x[0] + (x[1] * x[0])), 140);
            return (Spread.Of(study, [10], execution), Importance.Of(study, execution));
        }

        (LatticeStatistic[] spread, LatticeSensitivity[] indices) = Answers(new() { Threads = 3 });
        (LatticeStatistic[] narrowSpread, LatticeSensitivity[] narrowIndices) =
            Answers(new() { Threads = 1, LaneType = typeof(Lanes64) });
        Assert.Equal(spread, narrowSpread);
        Assert.Equal(indices, narrowIndices);
    }

    [Fact]
    public void A_run_that_fitted_on_the_way_answers_like_its_stored_values()
    {
        var request = new ModelRequest(1) { RelativeTolerance = 1e-12, MaximumEvaluation = 700 };
        Study grown = Runs.Of(Square, x => Math.Abs(x[0] - x[1]), request).Study;
        Study stored = Study.OfRun(RunMethod.Network, 1, Square, grown.Outputs, [grown.Values(0)]);
        Assert.Equal(grown.Mean(), stored.Mean());
    }

    [Fact]
    public void The_network_gains_much_on_a_smooth_skewed_model()
    {
        ModelInputs inputs = TestModel.Variables("LogNormal(0, 0.5)", "LogNormal(0, 0.3)", "Uniform(1, 2)");
        double truth = Math.Exp(0.125 + 0.045) * 1.5;
        double Error(RunMethod method) => Enumerable.Range(1, 4).Sum(seed =>
            Math.Abs(Runs.Of(inputs, x => x[0] / x[1] * x[2], 256, seed, method).Mean().Estimate - truth));
        Assert.True(Error(RunMethod.Network) < Error(RunMethod.Lattice) / 10);
    }

    [Theory]
    [InlineData(RunMethod.Lattice, 200, 184)]
    [InlineData(RunMethod.Network, 30, 27)]
    public void Intervals_hold_on_a_logarithmic_tail(RunMethod method, int seeds, int least)
    {
        int held = Enumerable.Range(1, seeds)
            .Count(seed => Runs.Of(Square, x => -Math.Log(x[0]), 256, seed, method).Mean().Holds(1));
        Assert.InRange(held, least, seeds);
    }

    [Fact]
    public void Intervals_hold_where_the_networks_share_a_bias()
    {
        const int Dimension = 40;
        static double Model(double[] x) => Math.Exp(x.Select((u, j) => (u - 0.5) / ((j + 1) * (j + 1))).Sum());
        double truth = Enumerable.Range(1, Dimension)
            .Aggregate(1.0, (product, j) => product * 2 * j * j * Math.Sinh(0.5 / (j * j)));
        int held = Enumerable.Range(1, 20)
            .Count(seed => Runs.Of(ModelInputs.UnitCube(Dimension), Model, 512, seed).Mean().Holds(truth));
        Assert.InRange(held, 19, 20);
    }

    [Fact]
    public void Intervals_hold_where_a_long_run_on_a_rough_model_stops()
    {
        const int Trials = 400;
        bool Holds(int seed)
        {
            var random = new Random(seed);
            int[] order = [.. Enumerable.Range(0, 4 + (seed % 12))];
            random.Shuffle(order);
            double Model(double[] x) => Math.Max(1 - x[order[0]] - x[order[1]] - x[order[2]], 0);
            var request = new ModelRequest(seed) { RelativeTolerance = 0.001, MaximumEvaluation = 1 << 16 };
            Study study = Runs.Of(ModelInputs.UnitCube(order.Length), Model, request, RunMethod.Lattice).Study;
            return study.Mean().Holds(1.0 / 24);
        }

        Assert.InRange(Enumerable.Range(1, Trials).Count(Holds), Trials * 94 / 100, Trials);
    }

    [Theory]
    [InlineData(RunMethod.Lattice, 100, 0.995)]
    [InlineData(RunMethod.Lattice, 100, 0.371)]
    [InlineData(RunMethod.Network, 2, 0.371)]
    public void An_event_of_half_a_percent_in_one_variable_is_never_missed(RunMethod method, int seeds, double start)
    {
        double Model(double[] x) => x[0] + (x[1] > start && x[1] < start + 0.005 ? 1000 : 0);
        foreach (int seed in Enumerable.Range(1, seeds))
        {
            RunResult run = Runs.Of(Square, Model, new ModelRequest(seed) { RelativeTolerance = 0.2 }, method);
            Assert.True(run.Converged);
            Expect.Close(5.5, run.Study.Mean().Estimate, 0.2);
        }
    }

    [Fact]
    public void The_edge_of_a_peak_in_a_wide_box_is_no_convergence()
    {
        foreach (int seed in Enumerable.Range(1, 20))
        {
            var request = new ModelRequest(seed) { AbsoluteTolerance = 1e-4, MaximumEvaluation = 2048 };
            List<string> warnings = [];
            RunResult run = Runs.Of(
                new Box([-1e4], [1e4]), x => Math.Exp(-x[0] * x[0] / 2), request, Method(seed), Runs.Heard(warnings));
            Assert.False(run.Converged);
            Assert.NotEmpty(warnings);
        }

        static RunMethod Method(int seed) => seed <= 3 ? RunMethod.Network : RunMethod.Lattice;
    }

    [Theory]
    [InlineData(1e-250, 0)]
    [InlineData(1e250, 0)]
    [InlineData(1, 1e9)]
    public void Units_and_offsets_do_not_matter(double unit, double offset)
    {
        Study study = Runs.Of(Cube, x => offset + (unit * Kinked(x)), 200);
        Assert.Equal(KinkedMean, (study.Mean().Estimate - offset) / unit, 0.005);
        Assert.InRange(study.Mean().StandardError.Value / unit, 1e-5, 0.005);
        Assert.InRange(Importance.Of(study, Execution.Default)[0].Total, 0.3, 0.9);
    }

    [Fact]
    public void Failures_end_a_run_that_they_keep_from_its_tolerance()
    {
        List<string> warnings = [];
        var request = new ModelRequest(1) { RelativeTolerance = 1e-4 };
        RunResult run = Runs.Of(
            Square, x => x[1] > 0.9 ? double.NaN : x[0], request, RunMethod.Lattice, Runs.Heard(warnings));
        Assert.Equal((false, 512), (run.Converged, run.Study.Count));
        Assert.Contains("Mend the model", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_past_the_limit_is_refused_before_it_starts()
    {
        var model = new TestModel(2, x => x[0]);
        var request = new ModelRequest(1) { MaximumEvaluation = (1 << 24) + 1 };
        Expect.Refusal(
            "MaximumEvaluation",
            "at most 16777216",
            () => ModelRun.Run(Square, request, RunMethod.Network, model, Execution.Default));
        Assert.Equal(0, model.Calls);
    }

    private static double KinkedMean => (2.0 / 3) + 0.25;

    private static double Kinked(double[] x) => Math.Max(x[0], x[1]) + (x[2] * x[3] * x[0] * 2);

    private static double Rational(double[] x) => (x[0] + x[3]) / (1 + x[1] + (x[2] * x[0]));
}
