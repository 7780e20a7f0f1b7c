using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LatticeQmc;

/// <summary>
/// Arithmetic on rows of a matrix, with the same bits on every processor. Math.NET's may go to a native library.
/// </summary>
internal static class Rows
{
    /// <summary>target += factor · source. Each element is rounded alike for every width of vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += sources[i] * factor;
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>target *= source, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] *= sources[i];
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] *= source[i];
        }
    }

    /// <summary>
    /// The inner product, over the length of the left side. It is summed in sixteen lanes on every processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector256<double>> x = MemoryMarshal.Cast<double, Vector256<double>>(left);
        ReadOnlySpan<Vector256<double>> y = MemoryMarshal.Cast<double, Vector256<double>>(right);
        Vector256<double> a = default, b = default, c = default, d = default;
        int done = 0;
        for (; done + 4 <= x.Length; done += 4)
        {
            a += x[done] * y[done];
            b += x[done + 1] * y[done + 1];
            c += x[done + 2] * y[done + 2];
            d += x[done + 3] * y[done + 3];
        }

        Vector256<double> lanes = a + b + c + d;
        double sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (int i = done * Vector256<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static double[] Scaled(double[] row, double factor) => Combination([row], [factor]);

    public static double[] Combination(double[][] rows, ReadOnlySpan<double> coefficients)
    {
        var sum = new double[rows[0].Length];
        for (int k = 0; k < rows.Length; k++)
        {
            AddMultiple(sum, coefficients[k], rows[k]);
        }

        return sum;
    }
}
