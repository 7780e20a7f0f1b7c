using System.Numerics;
using CsCheck;

namespace LatticeQmc.Tests;

public class NumericsTests
{
    [Fact]
    public void Wide_rounds_as_a_double_does() =>
        Expect.ForAll(Gen.Select(Gen.Double[-1e100, 1e100], Gen.Double[-1e100, 1e100])
            .Where((x, y) => Math.Abs(x) > 1e-100 && Math.Abs(y) > 1e-100), 2000, pair =>
        {
            (double x, double y) = pair;
            (Wide a, Wide b) = (x, y);
            Assert.Equal(
                [x + y, x - y, x * y, x / y, Math.Sqrt(Math.Abs(x))],
                new[] { a + b, a - b, a * b, a / b, a.Abs().Sqrt() }.Select(value => value.ToDouble()));
            Assert.Equal(x.CompareTo(y), a.CompareTo(b));
        });

    [Fact]
    public void Wide_goes_on_where_a_double_ends()
    {
        Assert.Equal(Wide.FromParts(1, -4000), ((Wide)0.25).Pow(2000));
        Assert.Equal(Wide.FromParts(-1, 3001), ((Wide)(-2)).Pow(3001));
        Expect.Close(BigInteger.Log(BigInteger.Pow(3, 5000)), ((Wide)3).Pow(5000).Log(), 1e-15);
        Expect.Close(1, (Wide.Exp(-5000) * Wide.Exp(5000)).ToDouble(), 1e-12);
        Assert.Equal(double.Epsilon, Wide.FromParts(1, -4000).ToDoubleUpwards());
        Assert.Equal(double.Epsilon, ((Wide)double.Epsilon).ToDouble());
    }

    [Fact]
    public void Zeta_matches_known_values()
    {
        Expect.Close(Math.PI * Math.PI / 6, Zeta.At(2).Value, 1e-15);
        Expect.Close(-0.93754825431584375, Zeta.At(2).Derivative, 1e-14);
        Expect.Close(2.612375348685488, Zeta.At(1.5).Value, 1e-15);
        Expect.Close((1 << 30) + 0.5772156649, Zeta.At(1 + Math.ScaleB(1, -30)).Value, 1e-15);
    }

    [Fact]
    public void The_cycles_list_each_pair_of_units_once()
    {
        for (long modulus = 1; modulus <= 1500; modulus++)
        {
            IEnumerable<long> listed = UnitGroup.Cycles(modulus, modulus * 6).Aggregate(
                new[] { 1L }.AsEnumerable(),
                (units, cycle) => [.. units.SelectMany(unit => Enumerable.Range(0, cycle.Order)
                    .Select(power => unit * Modular.Power(cycle.Generator, power, modulus) % modulus))]);
            IEnumerable<long> expected = Enumerable.Range(0, (int)(modulus / 2) + 1)
                .Select(unit => (long)unit)
                .Where(unit => BigInteger.GreatestCommonDivisor(unit, modulus).IsOne);
            Assert.Equal(expected, listed.Select(unit => Modular.Fold(unit, modulus)).Order());
        }
    }

    [Fact]
    public void A_correlation_equals_its_defining_sum() =>
        Expect.ForAll(
            Gen.Select(
                Gen.OneOf<int>(Gen.Int[1, 200], Gen.Int[1, 16].Select(cells => 8 * cells)),
                Gen.OneOf(2, 3, 4, 6, 7, 10, 31, 37).Array[0, 2],
                Gen.Int),
            60,
            sample => CheckCorrelation([sample.Item1, .. sample.Item2], sample.Item3));

    [Theory]
    [InlineData(70_000)]
    [InlineData(98_000)]
    [InlineData(98_304)]
    [InlineData(262_143)]
    public void A_correlation_too_long_for_the_cache_equals_its_defining_sum(int order) => CheckCorrelation([order], 1);

    [Fact]
    public void A_failure_on_another_thread_reaches_the_caller() =>
        Assert.Throws<FormatException>(() => new Execution { Threads = 4 }.For(100, (item, _) =>
        {
            if (item == 57)
            {
                throw new FormatException();
            }
        }));

    private static unsafe void CheckCorrelation(int[] orders, int seed)
    {
        var random = new Random(seed);
        var shape = new GridShape(orders);
        using var arena = new Arena();
        var correlator = new Correlator(shape, arena, Lanes.Create<IButterflies>(typeof(Butterflies<>), Lanes.Widest));
        int[] Coordinates(int slot) => [.. shape.Lengths.Select((length, axis) =>
            slot / shape.Lengths[..axis].Aggregate(1, (a, b) => a * b) % length)];
        int[][] coordinates = [.. Enumerable.Range(0, shape.Slots).Select(Coordinates)];
        int[] elements = [.. Enumerable.Range(0, shape.Slots)
            .Where(slot => coordinates[slot].Zip(orders).All(pair => pair.First < pair.Second))];
        double[] Load()
        {
            double[] values = new double[shape.Slots];
            Array.ForEach(elements, slot => values[slot] = random.NextDouble() - 0.5);
            values.CopyTo(new Span<double>(correlator.Data, shape.Slots));
            return values;
        }

        int Difference(int u, int y)
        {
            int slot = 0;
            for (int axis = orders.Length - 1; axis >= 0; axis--)
            {
                slot = (slot * shape.Lengths[axis])
                    + ((coordinates[u][axis] - coordinates[y][axis] + orders[axis]) % orders[axis]);
            }

            return slot;
        }

        double[] kernel = Load();
        correlator.AdoptKernel(3, Execution.Default);
        double[] input = Load();
        Execution.Default.For(correlator.Tiles, (tile, _) => correlator.ForwardTile(tile));
        Execution.Default.For(correlator.Rows, (row, _) => correlator.ConvolveRow(row, default));
        Execution.Default.For(correlator.Tiles, (tile, _) => correlator.InverseTile(tile));
        foreach (int y in random.GetItems(elements, 5).Append(0).Append(elements[^1]))
        {
            Assert.Equal(
                3 * elements.Sum(u => input[u] * kernel[Difference(u, y)]),
                correlator.Data[y],
                1e-13 * Math.Sqrt(elements.Length));
        }
    }
}
