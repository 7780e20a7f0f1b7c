using CsCheck;

namespace LatticeQmc.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData("j^-2", 1.0 / 9)]
    [InlineData(" J ** - 2 ", 1.0 / 9)]
    [InlineData("i^{−2}", 1.0 / 9)]
    [InlineData("(L!)^2", 36)]
    [InlineData("ℓ!^2", 36)]
    [InlineData("2^j!", 64)]
    [InlineData("2^j^2", 512)]
    [InlineData("10 + -j^2", 1)]
    [InlineData("12/j/2", 2)]
    [InlineData("10-j-2", 5)]
    [InlineData("1+2*[j+1]", 9)]
    [InlineData("(-1)^j + 1", 0)]
    [InlineData("1E-03*j + .5", 0.503)]
    [InlineData("EXP(log(j)) * Sqrt(4) / pi", 6 / Math.PI)]
    [InlineData("(j/2)!", 1.329340388179137)]
    [InlineData("0! * j", 3)]
    [InlineData("1e400 * 1e-400 * j", 3)]
    [InlineData("log(exp(1000*j))", 3000)]
    [InlineData("(1000*j)!/(1000*j-1)!", 3000)]
    public void Gives_the_third_term(string text, double expected) =>
        Assert.Equal(expected, Formula.Parse("Weight", text).Take(3)[2].ToDouble(), 1e-13 * expected);

    [Fact]
    public void Leaves_the_range_of_a_double()
    {
        Assert.Equal(Wide.FromParts(1, -2000), Formula.Parse("Weight", "0.5^j").Take(2000)[^1]);
        Assert.Equal(
            2 * Enumerable.Range(1, 300).Sum(order => Math.Log(order)),
            Formula.Parse("Weight", "(l!)^2").Take(300)[^1].Log(),
            1e-10);
    }

    [Theory]
    [InlineData("", 1, "missing")]
    [InlineData("j^", 3, "missing")]
    [InlineData("j ^ * 2", 5, "'*' stands where")]
    [InlineData("2j", 2, "operator is missing")]
    [InlineData("1 000*j", 3, "operator is missing")]
    [InlineData("0,5^j", 2, "comma")]
    [InlineData("1.2.3", 1, "not a number")]
    [InlineData("2*k", 3, "'k' is unknown")]
    [InlineData("l!*j^-2", 4, "second index")]
    [InlineData("l!!", 3, "second '!'")]
    [InlineData("exp j", 5, "no bracket")]
    [InlineData("2*(j+1", 3, "never closed")]
    [InlineData("(j]", 3, "not opened")]
    [InlineData("j;exit", 2, "not an operator")]
    [InlineData("j\0", 2, "not an operator")]
    public void An_error_points_at_its_position(string text, int position, string cause)
    {
        string message = Assert.Throws<LatticeInputException>(() => Formula.Parse("Weight", text)).Message;
        Assert.Contains($"at position {position}.", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2-j", 3)]
    [InlineData("1/(j-2)^2", 2)]
    [InlineData("sqrt(1-j)", 2)]
    [InlineData("(1-j)!", 2)]
    [InlineData("9^9^9^9", 1)]
    public void A_bad_value_is_refused_by_index(string text, int index) =>
        Assert.Contains(
            $"at index {index} ",
            Assert.Throws<LatticeInputException>(() => Formula.Parse("Weight", text).Take(5)).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("+", "")]
    [InlineData("1^", "")]
    [InlineData("sqrt(", ")")]
    public void Nesting_stops_at_its_limit(string before, string after)
    {
        string Nested(int depth) =>
            $"{string.Concat(Enumerable.Repeat(before, depth))}1{string.Concat(Enumerable.Repeat(after, depth))}";
        Assert.Equal(Wide.One, Formula.Parse("Weight", Nested(Formula.DeepestNesting)).Take(1)[0]);
        Assert.True(
            Assert.Throws<LatticeInputException>(() =>
                Formula.Parse("Weight", Nested(Formula.DeepestNesting + 1))).IsPastLimit);
    }

    [Fact]
    public void Length_stops_at_its_limit()
    {
        string longest = string.Concat(Enumerable.Repeat("+j", Formula.LongestText / 2));
        Assert.Equal(Formula.LongestText / 2, Formula.Parse("Weight", longest).Take(1)[0].ToDouble());
        LatticeInputException fault =
            Assert.Throws<LatticeInputException>(() => Formula.Parse("Weight", longest + " "));
        Assert.True(fault.IsPastLimit);
        Assert.InRange(fault.Message.Length, 1, 300);
    }

    [Fact]
    public void A_random_formula_has_the_value_of_its_tree_in_any_case_and_spacing()
    {
        // CsCheck's Sample seeds only its first case.
        var seeded = new PCG(1, 1);
        Gen<(string Text, double Value)> formulas = Tree(3);
        for (int round = 0; round < 1000; round++)
        {
            (string text, double value) = formulas.Generate(seeded, null, out _);
            string typed = round % 2 == 0 ? text : text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
            Assert.Equal(value, Formula.Parse("Weight", typed).Take(2)[1].ToDouble(), 1e-13 * value);
        }
    }

    [Fact]
    public void A_mutated_formula_ends_in_terms_or_a_clear_error()
    {
        var random = new Random(1);
        string[] samples = ["0.1*j^-2", "(l!)^2", "exp(-sqrt(i))/log(i+1)", "1E-03**[pi*j]", "1.5*2^-2000"];
        (int results, int errors) = (0, 0);
        for (int round = 0; round < 20_000; round++)
        {
            string text = TextMutation.Of(samples[round % samples.Length], random);
            try
            {
                Assert.All(Formula.Parse("Weight", text).Take(4), term =>
                    Assert.True(term.IsFinite && term >= Wide.Zero, text));
                results++;
            }
            catch (LatticeInputException fault)
            {
                Assert.Matches(@"(?s)^-Weight: .*at (position|index) \d+", fault.Message);
                errors++;
            }
        }

        Assert.True(results > 1000 && errors > 1000, $"{results} results and {errors} errors");
    }

    /// <summary>Formulas with their values at j = 2.</summary>
    private static Gen<(string Text, double Value)> Tree(int depth) => depth == 0
        ? Gen.Int[0, 9].Select(digit => digit < 3 ? ("j", 2) : ($"{digit}.5", digit + 0.5))
        : Gen.Select(Tree(depth - 1), Tree(depth - 1), Gen.Int[0, 4], (a, b, kind) => kind switch
        {
            0 => ($"({a.Text} + {b.Text})", a.Value + b.Value),
            1 => ($"{a.Text} * {b.Text}", a.Value * b.Value),
            2 => ($"{a.Text} / ({b.Text})", a.Value / b.Value),
            3 => ($"sqrt ({a.Text})", Math.Sqrt(a.Value)),
            _ => ($"({a.Text}) ^ - 2", Math.Pow(a.Value, -2)),
        });
}
