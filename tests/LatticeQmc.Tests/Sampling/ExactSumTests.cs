using System.Numerics;
using CsCheck;

namespace LatticeQmc.Tests;

public class ExactSumTests
{
    private static readonly double[] Extremes =
        [0, -0.0, double.Epsilon, -double.Epsilon, double.MaxValue, double.MinValue];

    private static readonly Gen<double> AnyFinite = Gen.OneOf(
        Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite),
        Gen.Double[-1, 1],
        Gen.Int[0, Extremes.Length - 1].Select(at => Extremes[at]));

    [Fact]
    public void The_sum_is_that_of_whole_number_arithmetic() =>
        Expect.ForAll(
            AnyFinite.Array[0, 2500],
            40,
            values =>
                Assert.Equal(values.Aggregate(BigInteger.Zero, (sum, value) => sum + Units(value)), Sum(values).Units));

    [Theory]
    [InlineData(double.MaxValue)]
    [InlineData(double.MinValue)]
    [InlineData(-double.Epsilon)]
    [InlineData(0.1)]

    // Every bit set, at the place where an addition changes a digit most.
    [InlineData(3.9999999999999996)]
    public void The_mean_of_many_equal_values_is_that_value(double value) =>
        Assert.Equal(value, ExactSum.Quotient(Sum(Enumerable.Repeat(value, 100_003)).Units, 100_003).ToDouble());

    [Fact]
    public void A_quotient_rounds_as_one_division_does() =>
        Expect.ForAll(Gen.Select(Gen.Double[-1e6, 1e6], Gen.Long[1, 1L << 50]), 2000, given =>
            Assert.Equal(given.Item1 / given.Item2, ExactSum.Quotient(Units(given.Item1), given.Item2).ToDouble()));

    private static ExactSum Sum(IEnumerable<double> values)
    {
        var sum = new ExactSum();
        foreach (double value in values)
        {
            sum.Add(value);
        }

        return sum;
    }

    private static BigInteger Units(double value) =>
        value == 0 ? 0 : new BigInteger(Math.ScaleB(value, 52 - Math.ILogB(value))) << (Math.ILogB(value) - 52 + 1074);
}
