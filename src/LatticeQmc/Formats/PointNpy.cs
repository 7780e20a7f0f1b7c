using System.Runtime.InteropServices;

namespace LatticeQmc;

/// <summary>Points as a NumPy array of doubles, one point a row, shift after shift.</summary>
internal static class PointNpy
{
    public static void Write(Stream stream, PointSet points, Execution execution)
    {
        if (points.IsSeedDrawn)
        {
            const string Problem = "A .npy file has no place for the seed that was drawn.";
            execution.Warn($"{Problem} Keep it: -Seed {points.Seed} gives these points again.");
        }

        ModelInputs inputs = points.Placement.Inputs;
        if (points.Mark is not null)
        {
            string remedy = inputs.HasWeight
                ? "Under infinite limits each point has a weight, which only a .csv file holds."
                : "Give the same inputs to Measure-LatticeIntegral, which needs them for the volume and the guarantee.";
            execution.Warn($"A .npy file has no place to say what the inputs were. {remedy}");
        }

        foreach (int input in Enumerable.Range(0, inputs.Count).Where(input => inputs.LabelsOf(input) is not null))
        {
            IEnumerable<string> codes = inputs.LabelsOf(input)!.Select((label, code) => $"{code} for {label}");
            string name = NumberText.Quote(inputs.NameOf(input));
            execution.Warn($"A .npy file holds only numbers, so {name} is {string.Join(", ", codes)}.");
        }

        string type = BitConverter.IsLittleEndian ? "<f8" : ">f8";
        new NpyHeader(type, [points.Count, inputs.Count]).Write(stream);
        points.Visit((_, _, coordinates) => stream.Write(MemoryMarshal.AsBytes(coordinates)), execution);
    }
}
