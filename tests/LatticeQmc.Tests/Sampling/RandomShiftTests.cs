namespace LatticeQmc.Tests;

public class RandomShiftTests
{
    [Fact]
    public void The_generator_is_SplitMix64() =>
        Assert.Equal(
            [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F],
            Enumerable.Range(0, 3).Select(index => RandomShift.SplitMix64(0, index)));

    // From the Python listing in docs/sampling.md. Users store seeds, so these may never change.
    [Theory]
    [InlineData(0, 0, 0.6524484863740322, 0.7012121095215252)]
    [InlineData(1, 0, 0.36818951565166946, 0.9435642308648544)]
    [InlineData(1, 15, 0.3666027686343124, 0.8080282493755264)]
    [InlineData(long.MaxValue, 99_999, 0.4000523260039348, 0.9932704397076018)]
    public void A_seed_gives_the_same_shifts_for_good(long seed, int shiftIndex, double first, double second)
    {
        Assert.Equal([first, second], RandomShift.Of(seed, shiftIndex, 2));
        Assert.Equal([first, second], RandomShift.Of(seed, shiftIndex, 50)[..2]);
    }

    [Fact]
    public void Neighbouring_seeds_shifts_and_coordinates_are_independent_and_uniform()
    {
        const int Pairs = 20_000;
        Func<int, (double, double)>[] neighbours =
        [
            i => (RandomShift.Of(2 * i, 0, 1)[0], RandomShift.Of((2 * i) + 1, 0, 1)[0]),
            i => (RandomShift.Of(7, 2 * i, 1)[0], RandomShift.Of(7, (2 * i) + 1, 1)[0]),
            i => (RandomShift.Of(i, 0, 2)[0], RandomShift.Of(i, 0, 2)[1]),
        ];
        foreach (Func<int, (double X, double Y)> pair in neighbours)
        {
            var cells = new int[100];
            foreach ((double x, double y) in Enumerable.Range(0, Pairs).Select(pair))
            {
                cells[(10 * (int)(10 * x)) + (int)(10 * y)]++;
            }

            // The central 99.8% of chi-squared with 99 degrees of freedom.
            Assert.InRange(cells.Sum(count => Math.Pow(count - (Pairs / 100.0), 2) / (Pairs / 100.0)), 61, 148);
        }
    }
}
