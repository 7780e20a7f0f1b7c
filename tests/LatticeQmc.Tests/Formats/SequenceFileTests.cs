using System.Text;
using static LatticeQmc.Tests.Formats.Files;

namespace LatticeQmc.Tests.Formats;

public class SequenceFileTests
{
    private static readonly double[] Expected = [1, 0.25, 0.001];

    [Theory]
    [InlineData("1\n0.25\n0.001\n")]
    [InlineData("1\r\n0.25\r\n1E-03")]
    [InlineData("1\r.25\r1e−3\r")]
    [InlineData("b\n1\n\n  \n0.25\n0.001\n\n")]
    [InlineData("Bounds, run 7\n\nb_j\n---\n1\n0,25\n0,001\n")]
    [InlineData("# made on Monday\n% by MATLAB\n1 # the largest\n// next\n0.25\n0.001\n\u001A")]
    [InlineData("########\n# bounds\n########\n1\n0.25\n0.001\n########\n")]
    [InlineData("1,1\n2,0.25\n3,0.001\n")]
    [InlineData("1, 1\n2, 25e-2\n3, 1e-3\n")]
    [InlineData("j,b\n1,1\n2,25E-02\n3,1E-03\n")]
    [InlineData("\"j\",\"b\"\n\"1\",\"1\"\n\"2\",\"0,25\"\n\"3\",\"0,001\"\n")]
    [InlineData("sep=;\nTitel;\nj;b\n1;1\n;\n2;0,25\n3;1,00E−03\n")]
    [InlineData("1;1\n2;0.25\n3;0.001\n")]
    [InlineData("1\t1\n2\t0,25\n3\t0,001\n")]
    [InlineData("  1.0e+00\u00A0 1\n  2.0e+00   0.25\n  3.0e+00   0.001\n")]
    [InlineData(",j,b,,\n,-,-,,\n,1,1,,\n,,,,\n,2,0.25,,\n,3,0.001,,\n")]
    [InlineData("j,b,note\n1,1,checked\n2,0.25,\n3,0.001,\"a guess, 2024\"\n")]
    [InlineData("1,\n0.25,\n0.001,\n")]
    [InlineData(",b\n0,1\n1,0.25\n2,0.001\n")]
    [InlineData("value,index\n1,1\n0.25,2\n0.001,3\n")]
    [InlineData("# second order\n1 1\n2 0.25\n3 0.001\n")]
    [InlineData("# b  j\n1  1\n0.25  2\n0.001  3\n")]
    [InlineData("\"Bound\";\"Index \";note\n1;1;first\n0,25;2;\n0,001;3;\n")]
    public void Layouts_give_the_same_values_in_any_culture(string text)
    {
        Assert.Equal(Expected, Read(Utf8(text)));
        Assert.Equal(Expected, InGerman(() => Read(Utf8(text))));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1201, true)]
    [InlineData(1200, false)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    [InlineData(1252, false)]
    [InlineData(1250, false)]
    public void Encodings_give_the_same_values(int codePage, bool withMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(
            Expected,
            Read([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes("Größe\r\n1\r\n0.25\r\n1e–3\r\n")]));
    }

    [Theory]
    [InlineData("0,5", new[] { 0.5 })]
    [InlineData("0,5\n0,25\n0,125", new[] { 0.5, 0.25, 0.125 })]
    [InlineData("1,0\n0,25", new[] { 1, 0.25 })]
    [InlineData("1,250\n0,5", new[] { 1.25, 0.5 })]
    [InlineData("1;1,250\n2;2,500", new[] { 1.25, 2.5 })]
    [InlineData("l,B\n1,1\n2,4\n3,36", new[] { 1.0, 4, 36 })]
    [InlineData("1\n2\n3", new[] { 1.0, 2, 3 })]
    [InlineData("Table 1\n0\n2", new[] { 0.0, 2 })]
    public void The_whole_file_settles_what_one_line_leaves_open(string text, double[] values) =>
        Assert.Equal(values, Read(Utf8(text)));

    [Theory]
    [InlineData("1,1\n2,4\n3,36", 1, "decimal comma")]
    [InlineData("1,1\n2,4\n4,576", 1, "decimal comma")]
    [InlineData("720\n5,040\n40,320", 2, "thousands separator")]
    [InlineData("1;720\n2;5.040", 2, "thousands separator")]
    [InlineData("1;0.5\n2;0,25", 2, "one decimal mark")]
    [InlineData("1 0.5\n3 0.25", 2, "index 2")]
    [InlineData("j,b\n0,1\n2,0.5", 3, "index 1")]
    [InlineData("1,0.5\n2,\n3,0.1", 2, "index 2 but no value")]
    [InlineData("index,value\n1,\n2,0.125", 2, "index 1 but no value")]
    [InlineData("1\n2\n3 0.1", 1, "index 1 but no value")]
    [InlineData("value,index\n0.5,1\n,2", 3, "index 2 but no value")]
    [InlineData("value,index\n1,2\n2,1", 2, "index 1")]
    [InlineData("0.5,1\n0.25,2", 1, "header 'index'")]
    [InlineData("b,j\nabout 0.5,0\n0.25,1", 3, "has the index 0")]
    [InlineData(",b\n0,\n1,", 2, "no value")]
    [InlineData("1,0.5\n0.25", 2, "one column")]
    [InlineData("j,b\n1,\n2,", 2, "no value")]
    [InlineData("j,b\n1,n/a\n2,n/a", 2, "no value")]
    [InlineData("1\t\n2\t", 1, "no value")]
    [InlineData("1 0.5 7\n2 0.25 8", 1, "neither one column nor two")]
    [InlineData("b\n5 mm\n2 mm", 2, "index 1")]
    [InlineData("1\n#DIV/0!\n0.1", 2, "error value")]
    [InlineData("#NV\n0.1", 1, "error value")]
    [InlineData("b\n\"\"\n0.1", 2, "move every later one up")]
    [InlineData("b\nabout 1\n0.1", 2, "move every later one up")]
    [InlineData("b\n0.5\n########\n0.125", 3, "move every later one up")]
    [InlineData("########\n0.125", 1, "move every later one up")]
    [InlineData("b\n-\n0.125", 2, "move every later one up")]
    [InlineData("b\nTBD\n0.125", 2, "not a finite number")]
    [InlineData("about 0.5\n0.1", 1, "move every later one up")]
    [InlineData("NaN\n0.1", 1, "not a finite number")]
    [InlineData("O.5\n0.1", 1, "not a finite number")]
    [InlineData("0.5x\n0.1", 1, "not a finite number")]
    [InlineData("50%\n0.1", 1, "not a finite number")]
    [InlineData("1\n0.1\nTotal", 3, "not a finite number")]
    [InlineData("1\n\n−0.1", 3, "negative")]
    public void What_is_ambiguous_or_wrong_is_refused_by_line_and_cause(string text, int line, string cause)
    {
        string message = Refusal(() => Read(Utf8(text)));
        Assert.StartsWith($"-Path: line {line} of 'rule.txt'", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("", "no line that starts with a number")]
    [InlineData("j,b\n# nothing yet", "no line that starts with a number")]
    [InlineData("PK\u0003\u0004sheet", "workbook")]
    [InlineData("1\n2\n3\n4\0\n", "not text")]
    public void A_file_without_a_table_is_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Read(Utf8(text))));

    [Theory]
    [InlineData("OrderBound")]
    [InlineData("OrderWeight")]
    public void An_index_from_0_is_ambiguous_for_orders(string parameter)
    {
        string message =
            Refusal(() => SequenceFile.Parse(new Source(parameter, "b.csv"), Utf8(",B\n0,1\n1,2"), Execution.Default));
        Assert.StartsWith($"-{parameter}: line 2 of 'b.csv' is ambiguous: its index 0", message);
    }

    [Fact]
    public void Values_may_leave_the_range_of_a_double()
    {
        Wide[] values = SequenceFile.Parse(Files.Source, Utf8("1e-400\n1e400"), Execution.Default);
        Assert.Equal(-400 * Math.Log(10), values[0].Log(), 1e-10);
        Assert.Equal(400 * Math.Log(10), values[1].Log(), 1e-10);
    }

    [Theory]
    [InlineData("b\n1\n0.5\n\n0.125\n", "blank row above line 5")]
    [InlineData("1\n\n0.25", "blank row above line 3")]
    [InlineData("1,\n0.5,\n,\n0.125,\n", "blank row above line 4")]
    [InlineData("1\n\n0.5\n\n\n\n0.125\n\n", "blank row above line 7")]
    [InlineData("j\n1\n2\n3\n4\n", "only the numbers 1 to 4")]
    public void A_single_column_that_may_have_lost_values_gets_a_warning(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(Warnings(text)));

    [Theory]
    [InlineData("\nBounds\n\n1\n0.5\n0.25\n\n\n")]
    [InlineData("1\r\r\n0.5\r\r\n0.25\r\r\n")]
    [InlineData("1\n#\n0.5\n% small ones\n0.25\n0.125")]
    [InlineData("1 1\n\n2 2\n3 3\n4 4")]
    [InlineData("1\n2\n6\n24")]
    public void Margins_comments_even_spacing_and_an_index_get_no_warning(string text) => Assert.Empty(Warnings(text));

    [Fact]
    public void Reading_text_can_be_cancelled()
    {
        var stopped = new Execution { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => SequenceFile.Parse(Files.Source, Utf8("1\n5"), stopped));
        Assert.Throws<OperationCanceledException>(() => RuleFile.Parse(Files.Source, Utf8("1\n5"), stopped));
    }

    private static double[] Read(byte[] content) =>
        Array.ConvertAll(SequenceFile.Parse(Files.Source, content, Execution.Default), value => value.ToDouble());

    private static List<string> Warnings(string text)
    {
        List<string> warnings = [];
        SequenceFile.Parse(Files.Source, Utf8(text), new Execution { OnWarning = warnings.Add });
        return warnings;
    }
}
