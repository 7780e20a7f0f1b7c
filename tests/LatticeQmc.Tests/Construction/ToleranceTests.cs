using CsCheck;

namespace LatticeQmc.Tests;

public class ToleranceTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("l!")]
    public void The_coarse_rounding_of_a_tiny_pilot_refuses_no_tolerance(string order)
    {
        LatticeRule rule =
            Make.Rule(new() { Tolerance = 1e-9, Dimension = 3, Promise = Make.SecondOrder("j^-2", order) });
        Assert.InRange(rule.ErrorBound.Value, 5e-10, 1e-9);
    }

    [Fact]
    public void Meets_the_tolerance_with_a_small_prime_for_a_few_constructions() =>
        Expect.ForAll(Gen.Select(Gen.OneOf("j^-2", "0.8^j", "0.5^j", "0.3"), Gen.Int[1, 25], Gen.Int[200, 30000]), 30,
            sample =>
        {
            (string b, int dimension, int size) = sample;
            long known = Modular.PrimeAtLeast(size), work = 0;
            double tolerance = Make.Rule(known, dimension, Make.Bounds(b)).ErrorBound.Value;
            LatticeRule Build(long n)
            {
                work += n;
                return Make.Rule(n, dimension, Make.Bounds(b));
            }

            LatticeRule rule =
                new ToleranceSearch(Accuracy.OfErrorBound(tolerance), 1, Build, _ => { }, Execution.Default).Find(2);
            Assert.InRange(rule.ErrorBound.Value, 0, tolerance);
            Assert.True(Modular.IsPrime(rule.PointCount));
            Assert.InRange(rule.PointCount, 2, 1.1 * known);
            Assert.InRange(work, 0, 7 * rule.PointCount);
        });

    [Fact]
    public void Refuses_what_is_out_of_reach_after_small_pilots_only()
    {
        long largest = 0;
        var search = new ToleranceSearch(
            Accuracy.OfErrorBound(1e-12),
            1,
            n => Make.Rule(largest = n, 20, Make.Bounds("j^-2")),
            _ => { },
            Execution.Default);
        Expect.Refusal("Tolerance", "would need about", () => search.Find(2));
        Assert.InRange(largest, 0, 20_000);
    }

    [Fact]
    public void Refuses_weights_under_which_the_bound_has_stopped_falling() =>
        Expect.Refusal(
            "Tolerance",
            "stays at 7.45e-02",
            () => Make.Rule(
                new()
                {
                    Tolerance = 0.07,
                    Dimension = 2,
                    Bounds = Make.Bounds("1"),
                    Weights = Make.Weights([1, 1], [1, 0]),
                }));

    [Theory]
    [InlineData("0", false, 2)]
    [InlineData("j^-2", false, 2)]
    [InlineData("j^-2", true, 23)]
    public void A_loose_tolerance_takes_the_fewest_points_allowed(string b, bool distinct, long expected) =>
        Assert.Equal(
            expected,
            Make.Rule(
                new() { Tolerance = 10, Dimension = 10, Bounds = Make.Bounds(b), Distinct = distinct }).PointCount);
}
