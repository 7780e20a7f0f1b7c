using MathNet.Numerics.Distributions;

namespace LatticeQmc.Tests;

public class RareEventTests
{
    private static readonly ModelInputs TwoNormals = Normals(2);

    [Fact]
    public void Four_regions_of_one_in_ten_million_are_all_found()
    {
        (LatticeProbability chance, TestModel model) = Ask(x => Math.Max(Math.Abs(x[0]), Math.Abs(x[1])), 5.45, 2048);
        AssertHolds(chance, 4 * Tail(5.45), width: 0.1);
        Assert.Equal((2048, 2048), (chance.Evaluations, model.Calls));
        Assert.Empty(model.Warnings);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void A_common_event_is_measured_well(double limit) =>
        AssertHolds(Ask(Diagonal, limit, 1024).Chance, Tail(limit), width: 0.06);

    [Fact]
    public void An_event_that_is_all_but_certain_is_measured_by_its_exceptions()
    {
        LatticeProbability chance = Ask(Diagonal, -4, 1024).Chance;
        Assert.InRange(Tail(4), 1 - chance.ConfidenceHigh, 1 - chance.ConfidenceLow);
        Assert.InRange((1 - chance.Estimate) / Tail(4), 0.95, 1.05);
    }

    [Fact]
    public void Pass_or_fail_with_the_limit_on_the_plateau_is_enough() =>
        AssertHolds(Ask(x => Diagonal(x) > 4 ? 1 : 0, 0, 2048).Chance, Tail(4), width: 0.2);

    [Fact]
    public void Bounded_inputs_reach_their_corner()
    {
        var model = new TestModel(3, x => x.Sum());
        AssertHolds(Run(ModelInputs.UnitCube(3), model, new(null, 0.05), 2048)[0], Math.Pow(0.05, 3) / 6, width: 0.1);
    }

    [Fact]
    public void An_event_that_is_never_reached_is_not_trusted()
    {
        (LatticeProbability chance, TestModel model) = Ask(x => Math.Sin(x[0]), 2, 256);
        Assert.Equal((0, 0, true, false), (chance.Estimate, chance.ConfidenceLow, chance.OneSided, chance.Trusted));
        Assert.InRange(chance.ConfidenceHigh, 3.0 / 256, 0.2);
        Assert.Contains("never reached", Assert.Single(model.Warnings));
    }

    [Fact]
    public void Too_many_causes_for_the_budget_are_not_trusted()
    {
        ModelInputs inputs = Normals(24);
        var model = new TestModel(inputs, x => x.Chunk(2).Max(Diagonal) > 4 ? 1 : 0);
        Assert.False(Run(inputs, model, new(0.5, null), 512)[0].Trusted);
        Assert.Contains("cannot be trusted", Assert.Single(model.Warnings));
    }

    [Fact]
    public void The_interval_allows_for_either_answer_at_failed_points()
    {
        (LatticeProbability chance, TestModel model) = Ask(x => x[0] is > 2.8 and < 3.2 ? double.NaN : x[0], 3, 1024);
        Assert.InRange(chance.ConfidenceLow, 0.5 * Tail(3.2), Tail(3.2));
        Assert.InRange(chance.ConfidenceHigh, Tail(2.8), 0.05);
        Assert.True(chance.FailureCount > 0);
        Assert.Contains("failed points", Assert.Single(model.Warnings));
    }

    [Fact]
    public void Several_outputs_share_the_budget()
    {
        var model = new TestModel(TwoNormals, x => x[0], x => x[1] - 1);
        LatticeProbability[] chances = Run(TwoNormals, model, new(3, null), 2048);
        Assert.Equal(["y1", "y2"], chances.Select(chance => chance.Output));
        AssertHolds(chances[0], Tail(3), width: 0.1);
        AssertHolds(chances[1], Tail(4), width: 0.1);
        Assert.Equal(2048, model.Calls);
    }

    [Fact]
    public void A_tolerance_stops_the_run_and_an_unmet_one_is_reported()
    {
        var model = new TestModel(TwoNormals, Diagonal);
        var request = new ModelRequest(1) { RelativeTolerance = 0.05 };
        AssertHolds(RareEvent.Run(TwoNormals, request, new(4, null), model, model.Execution)[0], Tail(4), width: 0.1);
        Assert.InRange(model.Calls, 1, 2048);
        Assert.Empty(model.Warnings);

        request = request with { RelativeTolerance = 1e-4, MaximumEvaluation = 512 };
        RareEvent.Run(TwoNormals, request, new(2, null), model, model.Execution);
        Assert.Contains("does not meet the tolerance", Assert.Single(model.Warnings));
    }

    [Fact]
    public void The_last_bits_of_the_values_and_the_threads_do_not_move_the_points()
    {
        (LatticeProbability chance, TestModel model) = Ask(Diagonal, 3, 512);
        var other = new TestModel(TwoNormals, x => Diagonal(x) + (1e-15 * Math.Sin(1e6 * x[0]))) { Threads = 4 };
        Assert.Equal(chance, Run(TwoNormals, other, new(3, null), 512)[0]);
        Assert.Equal(model.Phases, other.Phases);

        // On every platform and in every release, or stored checkpoints would not resume.
        Assert.Equal("62C0D70A50697C0D", model.Phases[^1].Key[7..23]);
    }

    [Fact]
    public void A_larger_budget_begins_with_the_points_of_a_smaller_one()
    {
        TestModel smaller = Ask(Diagonal, 3, 4096).Model, larger = Ask(Diagonal, 3, 4400).Model;
        Assert.Equal(smaller.Phases, larger.Phases.Take(smaller.Phases.Count));
        Assert.Equal(4400, larger.Calls);
    }

    [Fact]
    public void Too_small_a_budget_is_refused_before_any_evaluation()
    {
        var model = new TestModel(TwoNormals, Diagonal);
        var fault = Assert.Throws<LatticeInputException>(() => Run(TwoNormals, model, new(3, null), 127));
        Assert.Equal(("MaximumEvaluation", 0), (fault.Parameter, model.Calls));
    }

    private static IndependentInputs Normals(int count) =>
        TestModel.Variables([.. Enumerable.Repeat("Normal(0, 1)", count)]);

    private static double Tail(double z) => Normal.CDF(0, 1, -z);

    private static double Diagonal(double[] x) => x.Sum() / Math.Sqrt(x.Length);

    private static LatticeProbability[] Run(ModelInputs inputs, TestModel model, Threshold threshold, long budget) =>
        RareEvent.Run(inputs, new(1) { MaximumEvaluation = budget }, threshold, model, model.Execution);

    private static (LatticeProbability Chance, TestModel Model) Ask(Func<double[], double> f, double above, long budget)
    {
        var model = new TestModel(TwoNormals, f);
        return (Run(TwoNormals, model, new(above, null), budget)[0], model);
    }

    private static void AssertHolds(LatticeProbability chance, double exact, double width)
    {
        Assert.InRange(exact, chance.ConfidenceLow, chance.ConfidenceHigh);
        Assert.InRange(chance.ConfidenceHigh - chance.ConfidenceLow, 0, width * exact);
        Assert.True(chance.Trusted);
    }
}
