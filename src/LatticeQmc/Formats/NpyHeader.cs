using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>The start of a NumPy .npy file: a magic string, a version, a length and a Python dictionary.</summary>
/// <param name="DataType">NumPy's code for an element, such as "&lt;f8" or "&lt;i8".</param>
/// <param name="Shape">The length of each axis. Arrays are written row by row, and only those of one row or column are
/// read.</param>
internal sealed partial record NpyHeader(string DataType, IReadOnlyList<long> Shape)
{
    private const int Alignment = 64;

    // The longest that NumPy itself reads.
    private const int MaximumLength = 10_000;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Begins(ReadOnlySpan<byte> content) => content.StartsWith(Magic);

    /// <summary>Reads versions 1 to 3, and leaves the stream at the first element.</summary>
    public static NpyHeader Read(Source source, Stream stream)
    {
        byte[] start = Next(Magic.Length + 2);
        if (!Begins(start))
        {
            throw Damaged();
        }

        if (start[^2] is < 1 or > 3)
        {
            throw source.Fault(
                $"is in version {start[^2]} of the .npy format, and only 1 to 3 are known.",
                $"Save it again with numpy.save, or as text.");
        }

        uint length = start[^2] == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(Next(2))
            : BinaryPrimitives.ReadUInt32LittleEndian(Next(4));
        string text = Encoding.Latin1.GetString(length <= MaximumLength ? Next((int)length) : throw Damaged());
        Match type = DataTypeEntry().Match(text), shape = ShapeEntry().Match(text);
        if (!type.Success || !shape.Success)
        {
            throw Damaged();
        }

        long[] lengths =
            [.. shape.Groups[1].Captures.Select(axis => long.Parse(axis.ValueSpan, CultureInfo.InvariantCulture))];
        return new(type.Groups[1].Value, lengths);

        byte[] Next(int count)
        {
            var bytes = new byte[count];
            return stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count ? bytes : throw Damaged();
        }

        LatticeInputException Damaged() =>
            source.Fault(
                $"does not have the header of a plain .npy array.",
                $"Save an array of numbers again with numpy.save.");
    }

    /// <summary>Writes version 1, padded so that the elements are aligned.</summary>
    public void Write(Stream stream)
    {
        string shape = string.Join(", ", Shape) + (Shape.Count == 1 ? "," : "");
        string entries = $"{{'descr': '{DataType}', 'fortran_order': False, 'shape': ({shape}), }}";
        byte[] start = [.. Magic, 1, 0, 0, 0];
        int length = ((start.Length + entries.Length + Alignment) / Alignment * Alignment) - start.Length;
        BinaryPrimitives.WriteUInt16LittleEndian(start.AsSpan(^2), (ushort)length);
        stream.Write(start);
        stream.Write(Encoding.ASCII.GetBytes(entries.PadRight(length - 1) + "\n"));
    }

    [GeneratedRegex("""['"]descr['"] *: *['"]([!-~]{1,20}?)['"]""")]
    private static partial Regex DataTypeEntry();

    // Python 2 wrote an L after a long integer.
    [GeneratedRegex("""['"]shape['"] *: *\((?> *([0-9]{1,18})L? *(?:,|(?=\))))* *\)""")]
    private static partial Regex ShapeEntry();
}
