using System.Reflection;
using System.Runtime.InteropServices;

namespace LatticeQmc.Benchmarks;

/// <summary>Lets the Python scripts call a simulator's equations, so that they are written only once.</summary>
internal static class SimulatorPipe
{
    private const int BlockSize = 1 << 14;

    /// <summary>Answers each block of points on standard input with its values, all as raw doubles.</summary>
    public static void Serve(string name, int inputCount)
    {
        MethodInfo method = typeof(HeldOutEquations).GetMethod(name) ?? typeof(TunedEquations).GetMethod(name)!;
        var function = method.CreateDelegate<Func<double[], double>>();
        using Stream input = Console.OpenStandardInput(), output = Console.OpenStandardOutput();
        double[] points = new double[BlockSize * inputCount], point = new double[inputCount];
        var values = new double[BlockSize];
        Span<byte> bytes = MemoryMarshal.AsBytes(points.AsSpan());
        while (input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length)
        {
            for (int row = 0; row < BlockSize; row++)
            {
                Array.Copy(points, row * inputCount, point, 0, inputCount);
                values[row] = function(point);
            }

            output.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }
    }
}
