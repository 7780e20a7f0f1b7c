using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace LatticeQmc;

/// <summary>
/// Points as CSV: ShiftIndex, Index, Seed and the inputs, each in the fewest digits that read back to the same bits.
/// A transform and an <see cref="InputsMark"/> get columns where they change the result: the last, so that the others
/// keep their places.
/// </summary>
internal static class PointCsv
{
    // A comma and a number such as -1.2345678901234567E-308.
    private const int LongestCell = 25;

    // The point's own three columns, the transform, and a mark, which is a word and a number.
    private const int OtherCells = 6;

    public static void Write(Stream stream, PointSet points, Execution execution)
    {
        ModelInputs inputs = points.Placement.Inputs;
        IEnumerable<int> all = Enumerable.Range(0, inputs.Count);
        bool hasTransform = points.Placement.NeedsItsTransformNamed;
        string names = string.Join(',', all.Select(input => CsvText.Cell(inputs.NameOf(input))));
        string last = (hasTransform ? ",Transform" : "") + (points.Mark is null ? "" : $",{InputsMark.Column}");
        stream.Write(Encoding.UTF8.GetBytes($"ShiftIndex,Index,Seed,{names}{last}\n"));

        byte[] transform = Encoding.ASCII.GetBytes(hasTransform ? $",{points.Placement.Transform}" : "");
        byte[][]?[] labels = [.. all.Select(input => inputs.LabelsOf(input)?.Select(LabelCell).ToArray())];
        int labelRoom = labels.Sum(cells => cells?.Max(cell => cell.Length) ?? 0);
        var line = new byte[((inputs.Count + OtherCells) * LongestCell) + labelRoom];
        int length = 0;
        points.Visit(WriteLine, execution);

        void WriteLine(int shiftIndex, long index, ReadOnlySpan<double> coordinates)
        {
            System.Text.Unicode.Utf8.TryWrite(
                line,
                CultureInfo.InvariantCulture,
                $"{shiftIndex},{index},{points.Seed}",
                out length);
            for (int input = 0; input < coordinates.Length; input++)
            {
                line[length++] = (byte)',';
                AppendInput(labels[input], coordinates[input]);
            }

            Append(transform);
            if (points.Mark is not null)
            {
                Append(Encoding.ASCII.GetBytes($",{points.MarkAt(coordinates)}"));
            }

            Append("\n"u8);
            stream.Write(line, 0, length);
        }

        void AppendInput(byte[][]? cells, double value)
        {
            if (cells is not null)
            {
                Append(cells[(int)value]);
                return;
            }

            Utf8Formatter.TryFormat(value, line.AsSpan(length), out int digits);
            length += digits;
        }

        void Append(ReadOnlySpan<byte> text)
        {
            text.CopyTo(line.AsSpan(length));
            length += text.Length;
        }
    }

    private static byte[] LabelCell(string label) => Encoding.UTF8.GetBytes(CsvText.Cell(label));
}
