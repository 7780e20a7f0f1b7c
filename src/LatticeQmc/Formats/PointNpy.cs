using System.Runtime.InteropServices;

namespace LatticeQmc;

/// <summary>Points as a NumPy array of doubles, one point a row, shift after shift.</summary>
internal static class PointNpy
{
    public static void Write(Stream stream, PointSet points, Execution execution)
    {
        if (points.IsSeedDrawn)
        {
            execution.Warn($"A .npy file has no place for the seed that was drawn. Keep it: -Seed {points.Seed} gives these points again.");
        }

        new NpyHeader(BitConverter.IsLittleEndian ? "<f8" : ">f8", [points.Count, points.Placement.Inputs.Count]).Write(stream);
        points.Visit((_, _, coordinates) => stream.Write(MemoryMarshal.AsBytes(coordinates)), execution);
    }
}
