using CsCheck;

namespace LatticeQmc.Tests;

/// <summary>The bounds on what rounding changes, against sums over the sets and against real functions.</summary>
public class ValueChangeTests
{
    private static readonly Gen<double[]> Bounds = Gen.Int[1, 3000].Select(size => size / 1000.0).Array[4];
    private static readonly Gen<double[]> Moves = Gen.Int[3, 15].Select(digits => Math.Pow(10, -digits)).Array[4];

    [Fact]
    public void The_largest_change_is_its_sum_over_the_sets() =>
        Expect.ForAll(Gen.Select(Bounds, Bounds, Moves, Gen.Bool), 60, sample =>
        {
            (double[] b, double[] c, double[] moves, bool hasOrders) = sample;
            double[] orders = hasOrders ? Make.Values("(l!)^2", 8) : null;
            double Root(int order) => Math.Sqrt(orders?[order - 1] ?? 1);
            double Slope(int[] set, int j) =>
                ((Root(set.Length) * b[j]) + (Root(set.Length + 1) * c[j] / Math.Sqrt(3)))
                * set.Where(i => i != j).Aggregate(1.0, (product, i) => product * b[i] / Math.Sqrt(3));
            double slow = Slow.Subsets(4).Sum(set => set.Sum(j => moves[j] * Slope(set, j)));
            Wide fast = ValueChange.Largest(new(Make.Sequence(b), Make.Sequence(orders)), Make.Sequence(c), moves);
            Assert.InRange(fast.ToDouble() / slow, 1 - 1e-13, 1.01);
        });

    [Fact]
    public void Moving_every_coordinate_the_same_way_stays_within_both_bounds_and_near_them() =>
        Expect.ForAll(Gen.Select(Bounds, Gen.Int[3, 7].Array[4]), 30, sample =>
        {
            (double[] b, int[] digits) = sample;
            double[] moves = Array.ConvertAll(digits, count => Math.Pow(10, -count));
            double F(Func<int, double> x) =>
                Enumerable.Range(0, 4).Aggregate(1.0, (product, j) => product * (1 + (b[j] * (x(j) - 0.5))));
            double Change(double[] x) => F(j => x[j]) - F(j => Math.Max(0, x[j] - moves[j]));

            var random = new Random(3);
            double[] Point() => [.. moves.Select(_ => random.NextDouble())];
            double typical = Math.Sqrt(Enumerable.Range(0, 2000).Average(_ => Math.Pow(Change(Point()), 2)));
            var bounds = new DerivativeBounds(Make.Sequence(b), null);
            Assert.InRange(typical / ValueChange.RootMeanSquare(bounds, moves).ToDouble(), 0.15, 1);
            Assert.InRange(
                Change([1, 1, 1, 1]) / ValueChange.Largest(bounds, Make.Sequence("0"), moves).ToDouble(),
                0.5,
                1);
        });

    [Theory]
    [InlineData("0.1", 1000)]
    [InlineData("0.5^j", 1000)]
    [InlineData("1e15", 1)]
    public void On_the_unit_cube_rounding_is_lost_beside_a_first_order_guarantee(string bound, int dimension)
    {
        LatticeRule rule = Make.Rule(1021, dimension, Make.Bounds(bound));
        double[] moves = new InputRounding(ModelInputs.UnitCube(dimension)).Moves;
        Assert.InRange(
            ValueChange.RootMeanSquare(Make.Bounds(bound), moves).ToDouble() / rule.ErrorBound.Value,
            0,
            1e-9);
    }
}
