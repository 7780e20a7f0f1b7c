namespace LatticeQmc.Tests;

public class RepeatedComponentTests
{
    [Fact]
    public void Weights_in_a_model_s_own_units_keep_their_vector_and_draw_a_warning()
    {
        double[] weights = [3130, 0.0716, 6040, 54.1, 2.14, 46, 3200, 11400, 2010, 91.5];
        (LatticeRule rule, List<string> warnings) =
            Build(new() { PointCount = 4093, Dimension = 10, Weights = Make.Weights(weights) });
        Assert.Equal(7, rule.GeneratingVector.Count(component => component == 1204));
        Assert.Matches(
            "Variables 4, 5, 6, 7, 8, 9, 10 share the component 1204.*divide them all by one number",
            Assert.Single(warnings));

        // Both remedies work.
        double[] scaled = [.. weights.Select(weight => 4 * weight / weights.Sum())];
        Assert.Empty(Build(new() { PointCount = 4093, Dimension = 10, Weights = Make.Weights(scaled) }).Warnings);
        Assert.Empty(
            Build(
                new()
                {
                    PointCount = 4093,
                    Dimension = 10,
                    Weights = Make.Weights(weights),
                    Distinct = true,
                }).Warnings);
    }

    [Fact]
    public void Large_bounds_draw_it_from_every_construction()
    {
        DerivativeBounds bounds = Make.Bounds("5");
        Assert.Single(Build(new() { PointCount = 4093, Dimension = 20, Bounds = bounds }).Warnings);
        Assert.Single(
            Build(new() { PointCount = 1024, MinimumPointCount = 64, Dimension = 30, Bounds = bounds }).Warnings);
        Assert.Single(Build(new() { Rule = Make.Rule(4093, 3, bounds), Dimension = 20 }).Warnings);
        Assert.Single(Build(new() { PointCount = 509, Dimension = 30, Promise = Make.SecondOrder("5") }).Warnings);
    }

    [Theory]
    [InlineData("j^-2", null)]
    [InlineData("0.5^j", "l!")]
    [InlineData("0.8^j", null)]
    [InlineData("j^-1", null)]
    [InlineData("0.05", null)]
    public void Components_that_repeat_where_it_does_not_matter_draw_none(string bound, string order)
    {
        foreach (long n in new[] { 31, 251, 1024 })
        {
            Assert.Empty(Build(new() { PointCount = n, Dimension = 100, Bounds = Make.Bounds(bound, order) }).Warnings);
            Assert.Empty(
                Build(
                    new()
                    {
                        PointCount = n,
                        Dimension = 100,
                        Bounds = Make.Bounds(bound, order),
                        Lambda = 1,
                    }).Warnings);
            Assert.Empty(
                Build(new() { PointCount = n, Dimension = 100, Promise = Make.SecondOrder(bound, order) }).Warnings);
        }
    }

    [Fact]
    public void A_given_vector_draws_none() =>
        Assert.Empty(
            Build(new() { PointCount = 31, GeneratingVector = [1, 1, 30], Bounds = Make.Bounds("5") }).Warnings);

    private static (LatticeRule Rule, List<string> Warnings) Build(RuleRequest request)
    {
        List<string> warnings = [];
        return (RuleBuilder.Build(request, new() { OnWarning = warnings.Add }), warnings);
    }
}
