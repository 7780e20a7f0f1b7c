using System.Text;
using static LatticeQmc.Tests.Formats.Files;

namespace LatticeQmc.Tests.Formats;

public class NpyTests
{
    [Fact]
    public void A_header_is_aligned_and_reads_back()
    {
        byte[] content = Npy("<f8", [1L << 32, 100], "");
        Assert.Equal(128, content.Length);
        Assert.Equal(
            "\u0093NUMPY\u0001\0v\0{'descr': '<f8', 'fortran_order': False, 'shape': (4294967296, 100), }".PadRight(127)
                + "\n",
            Encoding.Latin1.GetString(content));

        var header = NpyHeader.Read(Files.Source, new MemoryStream(content));
        Assert.Equal("<f8", header.DataType);
        Assert.Equal([1L << 32, 100], header.Shape);
    }

    [Theory]
    [InlineData("<i8", new long[] { 2 }, "0100000000000000C800000000000000")]
    [InlineData("<u8", new long[] { 1, 2 }, "0100000000000000C800000000000000")]
    [InlineData(">i4", new long[] { 2, 1 }, "00000001000000C8")]
    [InlineData("<i2", new long[] { 2 }, "0100C800")]
    [InlineData("|u1", new long[] { 2 }, "01C8")]
    [InlineData("<f8", new long[] { 2 }, "000000000000F03F0000000000006940")]
    public void Whole_numbers_of_any_type_are_read(string type, long[] shape, string elements) =>
        Assert.Equal([1, 200], Import(Npy(type, shape, elements), 251).Vector);

    [Fact]
    public void A_version_2_header_in_another_order_is_read()
    {
        const string Entries = "{'shape':(2L,),'fortran_order':True,'descr':'|u1'}\n";
        byte[] start = Encoding.Latin1.GetBytes("\u0093NUMPY\u0002\0");
        Assert.Equal([1, 200], Import([.. start, (byte)Entries.Length, 0, 0, 0, .. Utf8(Entries), 1, 200], 251).Vector);
    }

    [Theory]
    [InlineData("|O", new long[] { 1 }, "00", "type '|O'")]
    [InlineData("|u1", new long[] { 2, 2 }, "01020304", "shape (2, 2)")]
    [InlineData("|u1", new long[] { 0 }, "", "shape (0)")]
    [InlineData("|u1", new long[] { 3 }, "0102", "says 3 elements")]
    [InlineData("<i8", new long[] { 999_999_999_999_999_999 }, "01", "says 999999999999999999 elements")]
    [InlineData("|i1", new long[] { 2 }, "01C8", "element 2")]
    [InlineData("<u8", new long[] { 1 }, "FFFFFFFFFFFFFFFF", "element 1")]
    [InlineData("<f8", new long[] { 1 }, "000000000000E03F", "element 1")]
    public void Other_arrays_are_refused(string type, long[] shape, string elements, string cause) =>
        Assert.Contains(cause, Refusal(() => Import(Npy(type, shape, elements), 251)));

    [Theory]
    [InlineData("\u0093NUMPY\u0004\0", "version 4")]
    [InlineData("\u0093NUMPY\u0002\0\u00FF\u00FF\u00FF\u00FF", "header")]
    [InlineData("\u0093NUMPY\u0001\0v\0{'descr'", "header")]
    public void A_damaged_header_is_refused(string bytes, string cause) =>
        Assert.Contains(cause, Refusal(() => Import(Encoding.Latin1.GetBytes(bytes), 251)));

    private static byte[] Npy(string type, long[] shape, string elements)
    {
        using var stream = new MemoryStream();
        new NpyHeader(type, shape).Write(stream);
        return [.. stream.ToArray(), .. Convert.FromHexString(elements)];
    }
}
