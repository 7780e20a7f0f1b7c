using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public class HonestIntervalTests
{
    private static readonly LatticeRule Embedded = Direct(1024, 2, "1", minimumPointCount: 16);

    [Fact]
    public void A_rare_event_is_never_converged_to_a_wrong_value()
    {
        LatticeEstimate[] estimates = [.. Enumerable.Range(0, 200).Select(seed =>
            Integrate(Embedded, new(seed) { RelativeTolerance = 1e-2 }, x => x[0] < 0.03 && x[1] < 0.03 ? 1 : 0, []))];
        Assert.All(estimates, estimate => Assert.False(estimate.Converged));
        Assert.InRange(
            estimates.Count(estimate => estimate.ConfidenceLow < 9e-4 && 9e-4 < estimate.ConfidenceHigh),
            180,
            200);
    }

    [Theory]
    [InlineData(0.501)]
    [InlineData(0.505)]
    [InlineData(0.509)]
    public void Shifts_that_count_alike_by_chance_still_hold_the_integral(double edge)
    {
        LatticeEstimate[] agreeing = [.. Enumerable.Range(0, 100)
            .Select(seed => Integrate(Given(16, [1]), new(seed), x => x[0] < edge ? 3 : 0))
            .Where(estimate => estimate.StandardError == 0)];
        Assert.NotEmpty(agreeing);
        Assert.All(
            agreeing,
            estimate => Assert.InRange(3 * edge, estimate.ConfidenceLow.Value, estimate.ConfidenceHigh.Value));
    }

    [Fact]
    public void Equal_values_go_on_to_the_stated_count_and_are_not_converged()
    {
        List<string> warnings = [];
        LatticeEstimate estimate =
            Integrate(Embedded, new(1) { AbsoluteTolerance = 1 }, x => x[0] < 0.5 ? 0.0 : -0.0, warnings);
        Assert.Equal((8192, false), (estimate.Evaluations, estimate.Converged));
        Assert.Contains("never varied", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Neither_interval_nor_bound_is_narrower_than_the_rounding()
    {
        LatticeEstimate estimate = Integrate(Direct(127, 2, "1e-3"), new(1), x => 1e12 + (1e-3 * x[0]));
        double error = Math.Abs(estimate.Estimate - 1e12 - 5e-4);
        Assert.InRange(error, 1e-5, estimate.ErrorBound.Value);
        Assert.InRange(error, 1e-5, estimate.ConfidenceHigh.Value - estimate.Estimate);
        Assert.InRange(error, 1e-5, estimate.Estimate - estimate.ConfidenceLow.Value);
    }

    [Theory]
    [InlineData(-0.5, null, 1e-3, "give -AbsoluteTolerance")]
    [InlineData(-0.5, 0.0, 1e-3, "give -AbsoluteTolerance")]
    [InlineData(1e12, 1e-6, null, "below the rounding")]
    [InlineData(1, 1e-9, 0.0, "more points")]
    public void A_tolerance_that_is_missed_gets_the_remedy_that_fits(
        double offset,
        double? absolute,
        double? relative,
        string remedy)
    {
        List<string> warnings = [];
        var request = new IntegrationRequest(1) { AbsoluteTolerance = absolute, RelativeTolerance = relative };
        request.Check();
        Assert.False(Integrate(Embedded, request, x => offset + x[0], warnings).Converged);
        Assert.Contains(remedy, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_integral_beyond_the_doubles_is_refused() => Expect.Refusal("UpperLimit", "too large", () =>
        Integrate(Embedded, new(1) { Inputs = new Box([0, 0], [1, 1e5]) }, x => 1e308 * x[0]));

    [Fact]
    public void A_budget_takes_the_largest_level_that_fits()
    {
        Assert.Equal(128, Integrate(Embedded, new(1) { MaximumEvaluation = 4095 }, Smooth).PointCount);
        Assert.Equal(256, Integrate(Embedded, new(1) { MaximumEvaluation = 4096 }, Smooth).PointCount);
        Expect.Refusal(
            "MaximumEvaluation",
            "at least 256",
            () => Integrator.Check(Embedded, new(1) { MaximumEvaluation = 255 }));
    }
}
