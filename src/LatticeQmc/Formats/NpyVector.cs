using System.Buffers.Binary;
using System.Numerics;

namespace LatticeQmc;

/// <summary>A generating vector as a NumPy array.</summary>
internal static class NpyVector
{
    // Past this a double no longer holds every whole number.
    private const double LargestExactDouble = 1L << 53;

    public static byte[] Write(IReadOnlyList<long> vector)
    {
        using var content = new MemoryStream();
        new NpyHeader("<i8", [vector.Count]).Write(content);
        using var writer = new BinaryWriter(content);
        foreach (long component in vector)
        {
            writer.Write(component);
        }

        return content.ToArray();
    }

    /// <summary>
    /// Takes integers of any width and byte order, and the doubles that numpy.loadtxt makes of them, in one row or
    /// column.
    /// </summary>
    public static long[] Read(Source source, byte[] content)
    {
        using var stream = new MemoryStream(content);
        var header = NpyHeader.Read(source, stream);
        if (header.DataType is not (['<' or '>' or '|', 'i' or 'u', '1' or '2' or '4' or '8'] or "<f8" or ">f8"))
        {
            throw source.Fault(
                $"holds elements of type {NumberText.Quote(header.DataType)}.",
                $"Save whole numbers, as in numpy.save(path, z.astype('int64')).");
        }

        if (header.Shape.Count == 0 || header.Shape.Contains(0) || header.Shape.Count(length => length > 1) > 1)
        {
            throw source.Fault(
                $"holds an array of shape ({string.Join(", ", header.Shape.Take(8))}).",
                $"Save the vector alone, as one row or column.");
        }

        (long count, int size, int start) = (header.Shape.Max(), header.DataType[2] - '0', (int)stream.Position);
        if (count * size != content.Length - start)
        {
            throw source.Fault(
                $"says {count} elements of {size} bytes, but {content.Length - start} bytes follow its header.",
                $"Get a whole copy of the file.");
        }

        if (count > TextLines.MaximumLines)
        {
            throw source.PastLimit(
                $"holds {count} elements, and the limit is {TextLines.MaximumLines}.",
                $"Keep only its first {Limits.Dimension}.");
        }

        var vector = new long[count];
        for (int at = 0; at < count; at++)
        {
            vector[at] = Element(header.DataType, content.AsSpan(start + (at * size), size))
                ?? throw source.Fault(
                    $"has something other than a component as element {at + 1}.",
                    $"Components are whole numbers from 0 to 2^63 - 1.");
        }

        return vector;
    }

    private static long? Element(string type, ReadOnlySpan<byte> bytes)
    {
        bool isBigEndian = type[0] == '>';
        if (type[1] == 'f')
        {
            double real = isBigEndian
                ? BinaryPrimitives.ReadDoubleBigEndian(bytes)
                : BinaryPrimitives.ReadDoubleLittleEndian(bytes);
            return double.IsInteger(real) && real is >= 0 and <= LargestExactDouble ? (long)real : null;
        }

        var whole = new BigInteger(bytes, isUnsigned: type[1] == 'u', isBigEndian);
        return whole >= 0 && whole <= long.MaxValue ? (long)whole : null;
    }
}
