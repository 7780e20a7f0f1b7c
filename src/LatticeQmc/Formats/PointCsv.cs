using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace LatticeQmc;

/// <summary>
/// Points as CSV: ShiftIndex, Index, Seed and the inputs, each in the fewest digits that read back to the same bits.
/// A transform changes the guarantee, so it gets a column too: the last, so that the others keep their places.
/// </summary>
internal static class PointCsv
{
    // A comma and a number such as -1.2345678901234567E-308.
    private const int LongestCell = 25;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n ");

    public static void Write(Stream stream, PointSet points, Execution execution)
    {
        Placement placement = points.Placement;
        IEnumerable<string> names =
            Enumerable.Range(0, placement.Inputs.Count).Select(input => Cell(placement.Inputs.NameOf(input)));
        bool hasTransform = placement.NeedsItsTransformNamed;
        string last = hasTransform ? ",Transform" : "";
        stream.Write(Encoding.UTF8.GetBytes($"ShiftIndex,Index,Seed,{string.Join(',', names)}{last}\n"));
        byte[] ending = Encoding.ASCII.GetBytes(hasTransform ? $",{placement.Transform}\n" : "\n");
        var line = new byte[(placement.Inputs.Count + 4) * LongestCell];
        points.Visit(WriteLine, execution);

        void WriteLine(int shiftIndex, long index, ReadOnlySpan<double> coordinates)
        {
            System.Text.Unicode.Utf8.TryWrite(
                line,
                CultureInfo.InvariantCulture,
                $"{shiftIndex},{index},{points.Seed}",
                out int length);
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

    /// <summary>A spreadsheet would run a name that begins like a formula, so that one gets an apostrophe.</summary>
    private static string Cell(string name)
    {
        string text = name.TrimStart()[0] is '=' or '+' or '-' or '@' ? $"'{name}" : name;
        return text.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
