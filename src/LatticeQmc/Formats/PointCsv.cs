using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace LatticeQmc;

/// <summary>
/// Points as CSV: ShiftIndex, Index, Seed, x1, …, each coordinate in the fewest digits that read back to the same bits.
/// A transform changes the guarantee, so it gets a column too: the last, so that the others keep their places.
/// </summary>
internal static class PointCsv
{
    // A comma and a number such as -1.2345678901234567E-308.
    private const int LongestCell = 25;

    public static void Write(Stream stream, PointSet points, Execution execution)
    {
        IEnumerable<string> names = Enumerable.Range(1, points.Dimension).Select(j => FormattableString.Invariant($"x{j}"));
        bool isTransformed = points.Transform != PointTransform.None;
        stream.Write(Encoding.ASCII.GetBytes($"ShiftIndex,Index,Seed,{string.Join(',', names)}{(isTransformed ? ",Transform" : "")}\n"));
        byte[] ending = Encoding.ASCII.GetBytes(isTransformed ? $",{points.Transform}\n" : "\n");
        var line = new byte[(points.Dimension + 4) * LongestCell];
        points.Visit(WriteLine, execution);

        void WriteLine(int shiftIndex, long index, ReadOnlySpan<double> coordinates)
        {
            System.Text.Unicode.Utf8.TryWrite(line, CultureInfo.InvariantCulture, $"{shiftIndex},{index},{points.Seed}", out int length);
            foreach (double coordinate in coordinates)
            {
                line[length++] = (byte)',';
                Utf8Formatter.TryFormat(coordinate, line.AsSpan(length), out int digits);
                length += digits;
            }

            ending.CopyTo(line, length);
            stream.Write(line, 0, length + ending.Length);
        }
    }
}
