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

        string type = BitConverter.IsLittleEndian ? "<f8" : ">f8";
        new NpyHeader(type, [points.Count, points.Placement.Inputs.Count]).Write(stream);
        points.Visit((_, _, coordinates) => stream.Write(MemoryMarshal.AsBytes(coordinates)), execution);
    }
}
