using CsCheck;

namespace LatticeQmc.Tests;

/// <summary>
/// The shortlist against a transform at every step, in dimensions where it does most of the choosing.
/// </summary>
public class ShortlistTests
{
    [Fact]
    public void It_picks_what_the_transforms_pick_for_any_n_and_decay()
    {
        var samples = Gen.Select(
            Gen.Int[2, 9000],
            Gen.OneOf("j^-2", "j^-4", "0.64^j", "0.25^j", "0.8^j", "0.01", "3"),
            Gen.Const("l!").Null(),
            Gen.Bool);
        Expect.ForAll(samples, 50, sample =>
        {
            (int n, string product, string order, bool distinct) = sample;
            Compare(n, 110, Make.Weights(product, order), distinct && Modular.Totient(n) > 300);
        });
    }

    [Theory]
    [InlineData(4093, null)]
    [InlineData(4096, "l!")]
    [InlineData(3 * 5 * 7 * 37, "(l!)^2")]
    public void It_picks_the_same_for_every_promise(long n, string order)
    {
        Compare(n, 40, Make.SecondOrder("j^-2", order).Criterion);
        Compare(n, 40, Make.Periodic(2, Make.Weights("0.1*j^-4", order)).Criterion);
        Compare(n, 40, Make.Periodic(3, Make.Weights("j^-3", order)).Criterion);
        Compare(n, 40, Make.Gaussian("0.5*j^-2", "j^-1", order).Criterion);
    }

    [Fact]
    public void It_chooses_most_components_and_knows_how_far_its_gains_may_be_off()
    {
        (Choice[] quick, Choice[] slow) = Compare(65_521, 100, Make.Weights("j^-2"));
        Assert.InRange(quick.Count(choice => !choice.Doubt.IsZero), 60, 99);
        Assert.All(quick.Zip(slow), pair =>
            Assert.True((pair.First.Gain - pair.Second.Gain).Abs() <= pair.First.Doubt));
    }

    [Fact]
    public void A_table_of_a_costly_kernel_gives_the_values_that_computing_gives() =>
        Expect.ForAll(Gen.Select(Gen.OneOf(Gen.Int[5, 3000], Gen.Const(149 * 223)), Gen.Long[1, 3000]), 40, sample =>
            CompareTable(sample.Item1, sample.Item2));

    [Fact]
    public void An_embedded_choice_that_rounding_could_change_is_not_made()
    {
        using var plan = new SearchPlan(1024, 1, Execution.Default);
        Recurrence recurrence = CbcSearch.RecurrenceFor(Make.Weights("j^-2"), 2, 1024);
        using var search = new CbcSearch(plan, 1024, recurrence, distinct: false);
        search.Append(1, 1);
        int? Choose(double doubt)
        {
            Scores scores = search.Score();
            var table = new LevelTable(plan, scores, LevelGoal.WorstRatioToDedicated);
            Array.ForEach(plan.Groups[^3..], level =>
                table.Include(level, Wide.Zero, Wide.One, scores.LeastGain(level)));
            return table.BestSlot(doubt);
        }

        Assert.Equal(Choose(0).Value, Choose(1e-9));
        Assert.Null(Choose(0.3));
    }

    private static (Choice[] Quick, Choice[] Slow) Compare(
        long n,
        int dimension,
        Criterion criterion,
        bool distinct = false)
    {
        Recurrence recurrence = CbcSearch.RecurrenceFor(criterion, dimension, n);
        using var plan = new SearchPlan(n, 0, Execution.Default);
        Choice[] Run(Func<CbcSearch, Choice> best)
        {
            using var search = new CbcSearch(plan, n, recurrence, distinct);
            search.Append(1, recurrence.Weights[0]);
            return [.. recurrence.Weights.Skip(1).Select(weight =>
            {
                Choice choice = best(search);
                search.Append(choice.Component, weight);
                return choice;
            })];
        }

        (Choice[] quick, Choice[] slow) = (Run(search => search.BestByShortlist()), Run(search => search.Best()));
        Assert.Equal(slow.Select(choice => choice.Component), quick.Select(choice => choice.Component));
        return (quick, slow);
    }

    private static unsafe void CompareTable(long n, long component)
    {
        using var plan = new SearchPlan(n, 0, Execution.Default);
        Kernel kernel = GaussianKernel.For(1);
        double* read = stackalloc double[2 * Stretch.KernelRoom];
        double* computed = read + Stretch.KernelRoom;
        foreach (PointGroup group in plan.Groups)
        {
            var direct = new ComponentKernel(kernel, component, group, plan);
            group.UseKernel(new(kernel, Limb.Whole, 0), plan, plan.Execution);
            var tabled = new ComponentKernel(kernel, component, group, plan);
            foreach (Stretch stretch in group.StretchesOf(0))
            {
                direct.Write(computed, stretch, precisely: false);
                tabled.Write(read, stretch, precisely: false);
                Assert.Equal(
                    new Span<double>(computed, stretch.Count).ToArray(),
                    new Span<double>(read, stretch.Count).ToArray());
            }
        }
    }
}
