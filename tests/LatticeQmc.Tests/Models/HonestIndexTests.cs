using Xunit.Abstractions;

namespace LatticeQmc.Tests;

/// <summary>Sobol's indices where the spread of the shifts says too little, and for sets of inputs.</summary>
public class HonestIndexTests(ITestOutputHelper log)
{
    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["a thin failure region"] = Thin(),
        ["three conditions at once"] = AllOf(0.3, 0.5, 0.99),
        ["a product of lognormals, sigma 1.5"] = Product(1.5),
        ["a product of lognormals, sigma 0.75"] = Product(0.75),
        ["a sum of lognormals, sigma 1"] = Sum(
            TestModel.Variables("LogNormal(0, 1)", "LogNormal(0, 1)"), v => v[0] + (2 * v[1]), 1, 4),
        ["a sum of three lognormals, sigma 0.5"] = Sum(
            TestModel.Variables("LogNormal(0, 0.5)", "LogNormal(0, 0.5)", "LogNormal(0, 0.5)"),
            v => v[0] + (2 * v[1]) + (3 * v[2]),
            1,
            4,
            9),
        ["a risk of half a per cent"] = Sum(
            TestModel.Variables("Normal(0, 1)", "Bernoulli(0.005)"), v => v[0] + (20 * v[1]), 1, 400 * 0.005 * 0.995),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Nine_intervals_in_ten_hold_unless_the_call_warns(string name)
    {
        const int Seeds = 200;
        Case known = Cases[name];
        List<bool> held = [];
        int warned = 0;
        for (int seed = 1; seed <= Seeds; seed++)
        {
            var model = new TestModel(known.Inputs, known.Function);
            LatticeSensitivity[] indices = model.Indices(new(seed) { MaximumEvaluation = 4000 });
            Assert.All(indices, index => Assert.InRange(index.Total, 0, 1.1));
            warned += model.Warnings.Any(warning => warning.Contains("cannot be trusted")) ? 1 : 0;
            held.AddRange(model.Warnings.Count > 0 ? [] : indices.SelectMany(known.Held));
        }

        log.WriteLine($"{name}: {warned} runs warned, and {held.Count(holds => holds)} of {held.Count} others held");
        Assert.InRange(held.Count(holds => !holds), 0, 0.1 * Math.Max(held.Count, Seeds));
        Assert.Equal(Seeds, warned + (held.Count / 2 / known.Total.Length));
    }

    [Fact]
    public void The_allowance_for_a_surrogates_tail_keeps_within_a_tolerance_that_is_met()
    {
        var model = new TestModel(Product(0.5).Inputs, v => v[0] * v[1]);

        double[] halfWidths =
        [
            .. from seed in Enumerable.Range(1, 40)
               from index in model.Indices(new(seed) { AbsoluteTolerance = 0.01 })
               where index.Converged == true
               select (index.TotalHigh - index.TotalLow) / 2,
        ];

        Assert.InRange(halfWidths.Max(), 0.0098, 0.01);
    }

    [Fact]
    public void A_rare_cost_is_never_converged_to_no_importance() => Assert.All(Enumerable.Range(1, 30), seed =>
    {
        var model = new TestModel(2, x => x[0] + (x[1] > 0.995 ? 1000 : 0));

        LatticeSensitivity rare = model.Indices(new(seed) { AbsoluteTolerance = 0.05, MaximumEvaluation = 2100 })[1];

        Assert.Equal((false, 1), (rare.Converged, rare.TotalHigh));
    });

    [Theory]
    [InlineData(3.3, 0.1)]
    [InlineData(3.3, 0)]
    [InlineData(1e4, 0.1)]
    public void An_output_that_varies_only_by_rounding_has_no_indices(double side, double offset)
    {
        var model = new TestModel(new Box([0, 0], [side, side]), x => x[0] + x[1] - x[0] - x[1] + offset);

        LatticeSensitivity[] indices = model.Indices(new(1) { MaximumEvaluation = 2000 });

        Assert.All(indices, index => Assert.Equal((0, 0), (index.FirstOrder, index.Total)));
        Assert.Contains("only by rounding", Assert.Single(model.Warnings));
    }

    [Theory]
    [InlineData(1e12, 1)]
    [InlineData(1, 1e-10)]
    [InlineData(0, 1e-30)]
    public void A_small_variation_is_not_taken_for_rounding(double offset, double unit)
    {
        var model = new TestModel(2, x => offset + (unit * (x[0] + (2 * x[1]))));

        Assert.Equal(0.8, model.Indices(new(1) { MaximumEvaluation = 2100 })[1].Total, 0.01);
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void Values_that_outgrow_the_first_by_hundreds_of_digits_do_not_overflow()
    {
        long calls = 0;
        var model = new TestModel(2, x => (x[0] + (2 * x[1]) - 1.5) * (++calls <= 12 + 1024 ? 1e-200 : 1e100));

        Assert.Equal(0.8, model.Indices(new(1) { MaximumEvaluation = 8300 })[1].Total, 0.05);
    }

    [Fact]
    public void A_group_has_the_variance_of_its_members_and_of_their_interaction()
    {
        // The variances are 1 for a, 4 for a b, 1 for b c and 4 for c.
        Distribution normal = Distribution.Normal(0, 1);
        var inputs = IndependentInputs.Named([("a", normal), ("b", normal), ("c", normal)], ["pair", "pair", "last"]);
        var model = new TestModel(inputs, v => v[0] + (2 * v[0] * v[1]) + (v[1] * v[2]) + (2 * v[2]));

        LatticeSensitivity[] indices = model.Indices(new(1) { MaximumEvaluation = 3200 });

        Assert.Equal(
            ["a False 0.1 0.5", "b False 0.0 0.5", "c False 0.4 0.5", "pair True 0.5 0.6", "last True 0.4 0.5"],
            indices.Select(index => FormattableString.Invariant(
                $"{index.Variable} {index.IsGroup} {Math.Abs(index.FirstOrder):0.0} {index.Total:0.0}")));
        Assert.Equal(0.6, indices[3].Total, 1e-9);
        Assert.Equal(16 + (512 * 6), model.Calls);
    }

    [Fact]
    public void Correlated_inputs_have_one_index_together_and_a_note_says_why()
    {
        IndependentInputs variables = TestModel.Variables("Normal(0, 1)", "Normal(0, 2)", "Normal(0, 1)");
        var model = new TestModel(CorrelatedInputs.Of(variables, [new("v1", "v3", 0.5)], Assert.Fail), v => v.Sum());
        double together = 2 + (4 * Math.Sin(Math.PI / 12));

        LatticeSensitivity[] indices = model.Indices(new(1));

        Assert.Equal([("v2", false), ("v1+v3", true)], indices.Select(index => (index.Variable, index.IsGroup)));
        Assert.InRange(together / (together + 4), indices[1].FirstOrderLow, indices[1].FirstOrderHigh);
        Assert.Contains("no index of its own", Assert.Single(model.Warnings));
    }

    [Fact]
    public void Inputs_that_are_all_correlated_are_refused()
    {
        IndependentInputs variables = TestModel.Variables("Normal(0, 1)", "Normal(0, 2)");
        ModelInputs tied = CorrelatedInputs.Of(variables, [new("v1", "v2", 0.5)], Assert.Fail);

        Expect.Refusal("Correlation", "independent", () => Sensitivity.Check(tied, new(1)));
    }

    private static Case Thin()
    {
        const double Chance = 0.0075, Variance = Chance * (1 - Chance);
        double first = ((0.005 * 4 / 3) - (Chance * Chance)) / Variance, second = 0.005 * 0.005 / 12 / Variance;
        return new(
            ModelInputs.UnitCube(2),
            x => x[0] + (x[1] / 200) < 0.01 ? 1 : 0,
            [first, second],
            [1 - second, 1 - first]);
    }

    private static Case AllOf(params double[] chances)
    {
        double all = chances.Aggregate((p, q) => p * q);
        return new(
            ModelInputs.UnitCube(chances.Length),
            x => x.Zip(chances).All(pair => pair.First < pair.Second) ? 1 : 0,
            Array.ConvertAll(chances, p => all * ((1 / p) - 1) / (1 - all)),
            Array.ConvertAll(chances, p => (1 - p) / (1 - all)));
    }

    private static Case Product(double sigma)
    {
        string law = FormattableString.Invariant($"LogNormal(0, {sigma})");
        double first = 1 / (1 + Math.Exp(sigma * sigma));
        return new(TestModel.Variables(law, law), v => v[0] * v[1], [first, first], [1 - first, 1 - first]);
    }

    private static Case Sum(ModelInputs inputs, Func<double[], double> function, params double[] variances)
    {
        double[] shares = Array.ConvertAll(variances, variance => variance / variances.Sum());
        return new(inputs, function, shares, shares);
    }

    private sealed record Case(ModelInputs Inputs, Func<double[], double> Function, double[] FirstOrder, double[] Total)
    {
        public bool[] Held(LatticeSensitivity index, int j) =>
        [
            index.FirstOrderLow <= FirstOrder[j] && FirstOrder[j] <= index.FirstOrderHigh,
            index.TotalLow <= Total[j] && Total[j] <= index.TotalHigh,
        ];
    }
}
