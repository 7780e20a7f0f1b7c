using System.Globalization;

namespace LatticeQmc.Tests;

public class NumberTextTests
{
    [Theory]
    [InlineData("0.5", 0.5)]
    [InlineData("0,5", 0.5)]
    [InlineData("0,500", 0.5)]
    [InlineData("1,5", 1.5)]
    [InlineData("1.500", 1.5)]
    [InlineData("1,854E-05", 1.854e-5)]
    [InlineData(" −1E−03 ", -0.001)]
    [InlineData("+.5", 0.5)]
    [InlineData("0e99999999999999999999", 0)]
    public void Reads_either_decimal_mark(string text, double expected)
    {
        Assert.True(NumberText.TryParseEitherMark(text, out Wide value));
        Assert.Equal(expected, value.ToDouble());
    }

    [Theory]
    [InlineData("")]
    [InlineData("1,000")]
    [InlineData("-12,345")]
    [InlineData("1,000.5")]
    [InlineData("1.000,5")]
    [InlineData("1 000")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("0x10")]
    [InlineData("1e")]
    [InlineData("1\0")]
    [InlineData("1e99999999999999999999")]
    public void Refuses_what_is_ambiguous_or_no_finite_number(string text) =>
        Assert.False(NumberText.TryParseEitherMark(text, out _));

    [Theory]
    [InlineData("2.5e400", 400)]
    [InlineData("2500e-403", -400)]
    [InlineData("0.0025e-317", -320)]
    public void Reads_beyond_the_range_of_a_double(string text, int decade)
    {
        Assert.True(NumberText.TryParse(text, out Wide value));
        Wide half = Math.Pow(10, decade / 2);
        Assert.Equal(2.5, (value / half / half).ToDouble(), 1e-13);
    }

    [Fact]
    public void Exact_text_loses_no_bit()
    {
        var random = new Random(4);
        for (int round = 0; round < 2000; round++)
        {
            long range = round % 2 == 0 ? 1100 : 1L << 43;
            Wide value = Wide.FromParts(1 + random.NextDouble(), random.NextInt64(-range, range));
            Assert.True(NumberText.TryParseExact(NumberText.FormatExact(value), out Wide read));
            Assert.Equal(value, read);
        }
    }

    [Fact]
    public void A_mutated_number_is_refused_or_read_as_written()
    {
        var random = new Random(2);
        string[] samples = ["0,5", "1.25E-03", "123456", "1e-400"];
        int compared = 0;
        for (int round = 0; round < 20_000; round++)
        {
            string text = TextMutation.Of(samples[round % samples.Length], random);
            if (NumberText.TryParseEitherMark(text, out Wide value) && value.FitsDouble)
            {
                double written = double.Parse(
                    text.Trim().Replace(',', '.').Replace('−', '-'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture);
                Assert.Equal(written, value.ToDouble());
                compared++;
            }
        }

        Assert.True(compared > 1000, $"{compared} numbers");
    }
}
