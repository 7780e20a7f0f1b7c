using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

/// <summary>Integrals whose first points give a wrong number with a tight interval.</summary>
public class TooLittleEvidenceTests
{
    private static readonly LatticeRule Embedded = Direct(4096, 2, "1", minimumPointCount: 16);

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["a rare cost of an otherwise idle variable"] =
            new(ModelInputs.UnitCube(2), x => Math.Exp(x[0]) + (x[1] < 0.005 ? 1000 : 0), Math.E + 4, 2),
        ["a rare cost beside a linear term"] =
            new(ModelInputs.UnitCube(2), x => x[0] + x[1] + (x[1] > 0.995 ? 1000 : 0), 6, 2),
        ["a peak in a wide box"] =
            new(new Box([-1e3], [2e3]), x => -Math.Exp(-x[0] * x[0] / 2), -Math.Sqrt(2 * Math.PI), 0.5),
        ["a peak with long sides"] =
            new(new Box([-1e4], [1e4]), x => 1 / (1 + (x[0] * x[0])), Math.PI - 2e-4, 1),
        ["a risk of half a per cent"] =
            new(TestModel.Variables("Uniform(9, 11)", "Bernoulli(0.005)"), v => v[0] + (1000 * v[1]), 15, 2),
        ["a step that another input blurs"] =
            new(TestModel.Variables("Uniform(0, 9)", "Bernoulli(0.253)"), v => v[0] + v[1], 4.753, 0.02),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_interval_holds_or_the_call_warns(string name)
    {
        Case known = Cases[name];
        ModelRequest request = new(0) { AbsoluteTolerance = known.Tolerance, MaximumEvaluation = 2100 };

        Assert.InRange(Enumerable.Range(1, 20).Count(IsHonest), 19, 20);

        bool IsHonest(int seed)
        {
            var model = new TestModel(known.Inputs, known.Function);
            return Holds(model.Integrate(request with { Seed = seed })[0], known.Integral) || model.Warnings.Count > 0;
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void So_it_does_with_a_rule_under_the_tent(string name)
    {
        Case known = Cases[name];
        IntegrationRequest request =
            new(0, Transform: PointTransform.Tent) { Inputs = known.Inputs, AbsoluteTolerance = known.Tolerance };

        // Totals cannot show that a variable is idle, so the rule's first level must be large enough for that case.
        LatticeRule rule = Given(4096, [.. Embedded.GeneratingVector], name.Contains("idle") ? 64 : 16);
        Assert.InRange(Enumerable.Range(1, 40).Count(IsHonest), 35, 40);

        bool IsHonest(int seed)
        {
            List<string> warnings = [];
            LatticeEstimate estimate = Integrate(rule, request with { Seed = seed }, known.Function, warnings);
            return Holds(estimate, known.Integral) || warnings.Count > 0;
        }
    }

    [Fact]
    public void The_edge_of_a_peak_is_named_and_never_converged()
    {
        var model = new TestModel(new Box([-1e4], [1e4]), x => Math.Exp(-x[0] * x[0] / 2));
        List<LatticeEstimate> levels = [];
        ModelRequest request = new(1) { AbsoluteTolerance = 1e-4, MaximumEvaluation = 600 };

        LatticeEstimate[] last = BlackBox.Run(new Box([-1e4], [1e4]), request, model, model.Execution, levels.AddRange);

        Assert.All([.. levels, .. last], estimate => Assert.False(estimate.Converged));
        Assert.Contains("edge of a peak", Assert.Single(model.Warnings));
    }

    [Fact]
    public void A_budget_too_small_for_a_rare_outcome_or_an_idle_variable_names_it()
    {
        TestModel risk = new(TestModel.Variables("Uniform(0, 1)", "Bernoulli(0.001)"), v => v[0] + v[1]);
        TestModel idle = new(2, x => x[0]);

        risk.Integrate(new(1) { MaximumEvaluation = 300 });
        idle.Integrate(new(1) { MaximumEvaluation = 300 });

        Assert.Matches("'v2' has a probability of 0.001", Assert.Single(risk.Warnings));
        Assert.Matches("change with 'x2'", Assert.Single(idle.Warnings));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void The_interval_of_a_probability_stays_within_0_and_1(double inside, double outside)
    {
        const double Chance = 0.08 * 0.08 / 2;
        List<LatticeEstimate> estimates = [];
        for (int seed = 1; seed <= 20; seed++)
        {
            estimates.Add(new TestModel(2, Event).Integrate(new(seed) { MaximumEvaluation = 300 })[0]);
            estimates.Add(Integrate(Embedded, new(seed) { MaximumEvaluation = 300 }, Event, []));
        }

        // A run that never met the event says so.
        LatticeEstimate[] seen = [.. estimates.Where(estimate => estimate.Estimate != outside)];
        Assert.InRange(seen.Length, 15, 40);
        Assert.All(seen, estimate => Assert.True(estimate is { ConfidenceLow: >= 0, ConfidenceHigh: <= 1 }));
        Assert.All(seen, estimate => Assert.True(Holds(estimate, outside + ((inside - outside) * Chance))));

        double Event(double[] x) => x[0] + x[1] < 0.08 ? inside : outside;
    }

    [Fact]
    public void A_budget_just_under_a_level_is_put_to_use()
    {
        double integral = MeanOfSine() + (Math.Log(2) / 4) + Math.E - 1;

        Assert.InRange(Error(2000) / Error(2100), 0, 5);

        double Error(int budget) => Enumerable.Range(1, 3).Sum(seed => Math.Abs(
            new TestModel(6, Model).Integrate(new(seed) { MaximumEvaluation = budget })[0].Estimate - integral));

        static double Model(double[] x) => Math.Sin(x[0] * x[1]) + (x[2] * x[3] / (1 + x[4])) + Math.Exp(x[5]);

        static double MeanOfSine() =>
            MathNet.Numerics.Integration.GaussLegendreRule.Integrate(t => (1 - Math.Cos(t)) / t, 0, 1, 16);
    }

    [Fact]
    public void Reversed_limits_change_only_the_sign()
    {
        LatticeEstimate estimate = new TestModel(new Box([2, 0], [0, 1]), x => x[0] / (1 + x[1])).Integrate(1, 1e-4);

        Assert.True(estimate is { Converged: true, StandardError: > 0 });
        Assert.True(Holds(estimate, -2 * Math.Log(2)));
    }

    [Fact]
    public void Infinite_limits_give_the_root_of_pi_to_six_digits()
    {
        const double Infinity = double.PositiveInfinity;
        var model = new TestModel(new Box([-Infinity, 0], [Infinity, Infinity]), x => Math.Exp(-(x[0] * x[0]) - x[1]));

        Expect.Close(Math.Sqrt(Math.PI), model.Integrate(1, 1e-6).Estimate, 1e-6);
        Assert.Empty(model.Warnings);
        Expect.Refusal("UpperLimit", "infinite", () => model.Indices(new(1)));
    }

    private static bool Holds(LatticeEstimate estimate, double integral) =>
        estimate.ConfidenceLow <= integral && integral <= estimate.ConfidenceHigh;

    private sealed record Case(ModelInputs Inputs, Func<double[], double> Function, double Integral, double Tolerance);
}
