using static LatticeQmc.Tests.Formats.Files;

namespace LatticeQmc.Tests.Formats;

public class FileLimitTests
{
    [Fact]
    public void A_file_past_the_size_limit_is_refused_unread()
    {
        using var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite,
            0,
            FileOptions.DeleteOnClose);
        file.SetLength(Source.MaximumBytes + 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        LatticeInputException fault =
            Assert.Throws<LatticeInputException>(() => SequenceFile.Read("Weight", file.Name, Execution.Default));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        Assert.True(fault.IsPastLimit);
        Assert.Contains("32 MiB", fault.Message);
    }

    [Fact]
    public void Too_many_lines_are_refused() =>
        Assert.Contains("limit of 1048576 lines", Refusal(() => Import(Repeat("1\n", TextLines.MaximumLines + 1), 7)));

    [Fact]
    public void A_vector_past_the_dimension_limit_needs_a_prefix()
    {
        byte[] content = Repeat("1\n", Limits.Dimension + 1);
        Assert.Contains("Give -Dimension", Refusal(() => Import(content, 7)));
        Assert.Equal(5, Import(content, 7, 5).Dimension);
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{\"a\":")]
    [InlineData("1,")]
    [InlineData("9")]
    [InlineData("\"")]
    [InlineData("a 1")]
    [InlineData("#A")]
    public void One_endless_line_gets_a_short_message(string piece) =>
        Assert.InRange(Refusal(() => Import(Repeat(piece, 300_000), 7)).Length, 0, 400);

    [Fact]
    public void The_largest_rule_fits_and_more_than_can_be_read_is_not_written()
    {
        Sequence terms = Formula.Parse("Weight", "0.3^(100*j)");
        var rule = new RuleDefinition(
            1L << 32,
            [.. Enumerable.Repeat((1L << 32) - 1, Limits.Dimension)],
            ConstructionMethod.Cbc)
        {
            Bounds = new(terms, terms),
            Weights = new PodWeights(terms, terms),
        };
        Assert.Equal(ConstructionMethod.Cbc, Import(RuleFile.Format(Files.Source, [rule], RuleFormat.Json)).Method);
        Assert.Contains(
            "was not written",
            Refusal(() => RuleFile.Format(Files.Source, [rule, rule, rule], RuleFormat.Json)));
    }

    private static byte[] Repeat(string piece, int count) => Utf8(string.Concat(Enumerable.Repeat(piece, count)));
}
