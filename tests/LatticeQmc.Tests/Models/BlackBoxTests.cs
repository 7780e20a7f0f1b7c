using CsCheck;
using MathNet.Numerics.Distributions;

namespace LatticeQmc.Tests;

public class BlackBoxTests
{
    private static readonly double[] Slopes = [0.05, 1.5, 0.2, 0.01, 0.7];

    // That of Mixed.
    private static readonly double MixedIntegral =
        Slopes.Aggregate(1.0, (product, c) => product * (Math.Exp(c) - 1) / c) + (Math.Log(2) / 3);

    [Fact]
    public void Converged_runs_are_within_tolerance_and_quiet()
    {
        int within = 0;
        for (int seed = 1; seed <= 30; seed++)
        {
            var model = new TestModel(5, Mixed);
            LatticeEstimate estimate = model.Integrate(seed, 1e-4);

            Assert.Equal(
                (true, null, model.Calls, seed),
                (estimate.Converged, estimate.ErrorBound, estimate.Evaluations, estimate.Seed));
            Assert.Empty(model.Warnings);
            within += Math.Abs(estimate.Estimate - MixedIntegral) <= 1e-4 * MixedIntegral ? 1 : 0;
        }

        Assert.InRange(within, 28, 30);
    }

    [Theory]
    [InlineData(1e-280, 0)]
    [InlineData(-1e280, 0)]
    [InlineData(1, 1e4)]
    public void Units_and_offset_change_nothing(double unit, double offset)
    {
        LatticeEstimate plain = new TestModel(5, Mixed).Integrate(new(5) { AbsoluteTolerance = 1e-4 })[0];
        LatticeEstimate other = new TestModel(5, x => offset + (unit * Mixed(x)))
            .Integrate(new(5) { AbsoluteTolerance = 1e-4 * Math.Abs(unit) })[0];

        Assert.Equal(plain.Evaluations, other.Evaluations);
        Expect.Close(plain.Estimate, (other.Estimate - offset) / unit, 1e-9);
        Expect.Close(plain.StandardError.Value, other.StandardError / Math.Abs(unit), 1e-3);
    }

    [Fact]
    public void The_order_of_the_variables_matters_only_by_chance()
    {
        Assert.InRange(LogError(j => j) - LogError(j => 23 - j), -0.5, 0.5);

        static double LogError(Func<int, int> place) => Enumerable.Range(1, 12).Average(seed => Math.Log(
            new TestModel(24, x => Math.Abs(x.Select((t, j) => t / Math.Pow(1 + place(j), 2)).Sum() - 0.5))
                .Integrate(new(seed) { MaximumEvaluation = 600 })[0].StandardError.Value));
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        ModelRequest request = new(9) { MaximumEvaluation = 3000 };

        Assert.Equal(
            new TestModel(5, Mixed).Integrate(request),
            new TestModel(5, Mixed) { Threads = 3 }.Integrate(request));
    }

    [Fact]
    public void Every_output_must_meet_the_tolerance()
    {
        var model = new TestModel(3, x => x[0], x => Math.Abs(x[1] - x[2]));

        LatticeEstimate[] estimates = model.Integrate(new(1) { RelativeTolerance = 1e-4 });

        Assert.Equal(["y1", "y2"], estimates.Select(estimate => estimate.Output));
        Assert.All(estimates, estimate => Assert.True(estimate.Converged));
        Expect.Close(0.5, estimates[0].Estimate, 1e-12);
        Expect.Close(1 / 3.0, estimates[1].Estimate, 2e-4);
    }

    [Fact]
    public void A_box_gives_the_integral_and_not_the_mean() =>
        Expect.Close(
            8,
            new TestModel(new Box([0, -1], [Math.PI, 3]), x => Math.Sin(x[0])).Integrate(1, 1e-5).Estimate,
            1e-5);

    [Fact]
    public void The_budget_is_never_passed_and_mostly_used() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 40], Gen.Int[200, 1500]), 20, drawn =>
        {
            (int dimension, int budget) = drawn;
            var model = new TestModel(dimension, x => Math.Floor(3 * x.Sum()));

            LatticeEstimate estimate = model.Integrate(new(budget) { MaximumEvaluation = budget })[0];

            Assert.InRange(model.Calls, 0.88 * budget, budget);
            Assert.Equal((model.Calls, null), (estimate.Evaluations, estimate.Converged));
            Assert.Empty(model.Warnings);
        });

    [Fact]
    public void A_budget_that_runs_out_is_reported()
    {
        var model = new TestModel(2, x => Math.Abs(x[0] - x[1]), x => Math.Abs(x[0] - x[1]) - (1 / 3.0));

        Assert.All(
            model.Integrate(new(1) { RelativeTolerance = 1e-9, MaximumEvaluation = 600 }),
            estimate => Assert.False(estimate.Converged));
        Assert.Collection(
            model.Warnings,
            first => Assert.Matches("'y1'.*Raise -MaximumEvaluation", first),
            second => Assert.Matches("'y2'.*-AbsoluteTolerance", second));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_default_tolerance_can_be_met_by_a_mean_of_zero(double unit)
    {
        var model = new TestModel(2, x => unit * (Math.Abs(x[0] - x[1]) - (1 / 3.0)));

        LatticeEstimate estimate = model.Integrate(new(1)).Single();

        Assert.True(estimate.Converged);
        Assert.InRange(estimate.Evaluations, 1, 20_000);
        Assert.InRange(
            Estimator.HalfWidth(estimate) / unit,
            Math.Abs(estimate.Estimate) / unit,
            1.05e-3 / Math.Sqrt(18));
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void A_mean_that_is_zero_to_rounding_spends_no_more_on_a_relative_tolerance()
    {
        var model = new TestModel(
            TestModel.Variables("Normal(0, 1)", "Uniform(1, 2)"),
            v => Math.Sin(2 * v[0]) * Math.Abs(v[1] - 1.5));

        LatticeEstimate estimate = model.Integrate(1, 1e-3);

        Assert.False(estimate.Converged);
        Assert.InRange(estimate.Evaluations, 1, 2000);
        Assert.Matches("ended after.*-AbsoluteTolerance", Assert.Single(model.Warnings));
    }

    [Fact]
    public void The_least_budget_is_named_and_works()
    {
        Expect.Refusal(
            "MaximumEvaluation",
            "Give at least 76.",
            () => BlackBox.Check(ModelInputs.UnitCube(10), new(1) { MaximumEvaluation = 75 }));
        Expect.Refusal(
            "ShiftCount",
            "at least 2",
            () => BlackBox.Check(ModelInputs.UnitCube(10), new(1) { ShiftCount = 1 }));
        Assert.Equal(76, new TestModel(10, x => x.Max()).Integrate(new(1) { MaximumEvaluation = 76 })[0].Evaluations);
    }

    [Fact]
    public void Values_that_never_vary_are_no_convergence()
    {
        var model = new TestModel(3, _ => 4);

        LatticeEstimate estimate = model.Integrate(1, 1e-2);

        Assert.Equal((4, false), (estimate.Estimate, estimate.Converged));
        Assert.InRange(
            estimate.Evaluations,
            Tolerance.EvaluationsToTrustAgreement,
            2 * Tolerance.EvaluationsToTrustAgreement);
        Assert.Contains("never varied", Assert.Single(model.Warnings));
    }

    [Fact]
    public void A_rare_event_is_found() =>
        Expect.Close(9e-4, new TestModel(2, x => x[0] < 0.03 && x[1] < 0.03 ? 1 : 0).Integrate(1, 5e-2).Estimate, 5e-2);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Shifts_that_count_a_jump_alike_are_not_believed(double slope)
    {
        // Up to 2^12 points, nearly every shift puts exactly half of them below the jump.
        const double Jump = 0.500002;
        var model = new TestModel(1, x => (x[0] < Jump ? 0 : 1) + (slope * x[0]));

        LatticeEstimate estimate = model.Integrate(new(1) { AbsoluteTolerance = 1e-7, MaximumEvaluation = 5000 })[0];

        Assert.False(estimate.Converged);
        Assert.InRange(1 - Jump + (slope / 2), estimate.ConfidenceLow.Value, estimate.ConfidenceHigh.Value);
    }

    [Fact]
    public void A_tighter_tolerance_asks_for_the_same_phases_first_and_none_is_long()
    {
        TestModel loose = new(2, Disc), tight = new(2, Disc);

        loose.Integrate(new(1) { RelativeTolerance = 1e-2, MaximumEvaluation = 50_000 });
        tight.Integrate(new(1) { RelativeTolerance = 1e-9, MaximumEvaluation = 270_000 });

        Assert.Equal(loose.Phases, tight.Phases.Take(loose.Phases.Count));
        Assert.Distinct(tight.Phases);
        Assert.Equal(1 << 16, tight.Phases.Max(phase => phase.Count));

        static double Disc(double[] x) => (x[0] * x[0]) + (x[1] * x[1]) < 1 ? 1 : 0;
    }

    [Fact]
    public void A_geometric_Asian_option_with_64_steps_has_its_closed_form()
    {
        const int Steps = 64;
        const double Spot = 100, Strike = 100, Rate = 0.05, Variance = 0.04;
        double[] times = [.. Enumerable.Range(1, Steps).Select(step => (double)step / Steps)];
        double[] drift = Array.ConvertAll(times, time => Math.Log(Spot) + ((Rate - (Variance / 2)) * time));
        double[][] covariance = Array.ConvertAll(times, s => Array.ConvertAll(times, t => Variance * Math.Min(s, t)));
        (double mean, double sd) = (drift.Average(), Math.Sqrt(covariance.Average(row => row.Average())));
        double d = (mean - Math.Log(Strike)) / sd;
        double price = (Math.Exp(mean + (sd * sd / 2)) * Normal.CDF(0, 1, d + sd)) - (Strike * Normal.CDF(0, 1, d));

        var model = new TestModel(
            CorrelatedNormals.Of(drift, covariance),
            path => Math.Max(Math.Exp(path.Average()) - Strike, 0));

        Expect.Close(price, model.Integrate(1, 5e-4).Estimate, 5e-4);
    }

    private static double Mixed(double[] x) => Math.Exp(Rows.Dot(x, Slopes)) + (x[0] * x[0] / (1 + x[3]));
}
