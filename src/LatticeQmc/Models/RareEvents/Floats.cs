using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LatticeQmc;

/// <summary>
/// Single-precision arithmetic, in eight lanes on every processor and with no fused step, so all give the same bits.
/// </summary>
internal static class Floats
{
    /// <summary>The rows of a product's right side are a multiple of this long.</summary>
    public const int Tile = 32;

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    public static Span<Vector256<float>> Vectors(Span<float> row) => MemoryMarshal.Cast<float, Vector256<float>>(row);

    /// <summary>target[i, j] = Σ_k left[i, k] · right[k, j], for an even number of rows i.</summary>
    /// <param name="right">Whole rows of <paramref name="width"/> numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Multiply(View left, ReadOnlySpan<float> right, int width, View target, int rows)
    {
        int depth = right.Length / width;
        fixed (float* lefts = &left.Values[left.Start], rights = right, targets = &target.Values[target.Start])
        {
            for (int i = 0; i < rows; i += 2)
            {
                for (int j = 0; j < width; j += Tile)
                {
                    Vector256<float> a0 = default, a1 = default, a2 = default, a3 = default;
                    Vector256<float> b0 = default, b1 = default, b2 = default, b3 = default;
                    float* factor = lefts + (i * left.RowStep), row = rights + j;
                    for (int k = 0; k < depth; k++, factor += left.ColumnStep, row += width)
                    {
                        Vector256<float> a = Vector256.Create(*factor), b = Vector256.Create(factor[left.RowStep]);
                        Vector256<float> r0 = Vector256.Load(row), r1 = Vector256.Load(row + 8);
                        Vector256<float> r2 = Vector256.Load(row + 16), r3 = Vector256.Load(row + 24);
                        a0 += a * r0;
                        a1 += a * r1;
                        a2 += a * r2;
                        a3 += a * r3;
                        b0 += b * r0;
                        b1 += b * r1;
                        b2 += b * r2;
                        b3 += b * r3;
                    }

                    float* first = targets + (i * target.RowStep) + j, second = first + target.RowStep;
                    a0.Store(first);
                    a1.Store(first + 8);
                    a2.Store(first + 16);
                    a3.Store(first + 24);
                    b0.Store(second);
                    b1.Store(second + 8);
                    b2.Store(second + 16);
                    b3.Store(second + 24);
                }
            }
        }
    }

    /// <summary>Over the length of the left side, which is a multiple of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(Span<float> left, Span<float> right)
    {
        Span<Vector256<float>> x = Vectors(left), y = Vectors(right);
        Vector256<float> lanes = default;
        for (int i = 0; i < x.Length; i++)
        {
            lanes += x[i] * y[i];
        }

        Vector128<float> half = lanes.GetLower() + lanes.GetUpper();
        return half[0] + half[1] + (half[2] + half[3]);
    }

    /// <summary>target += factor · source, over the length of the target, a multiple of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<float> target, float factor, Span<float> source)
    {
        Span<Vector256<float>> targets = Vectors(target), sources = Vectors(source);
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += sources[i] * factor;
        }
    }

    /// <summary>A matrix within an array. The target of a product has consecutive columns.</summary>
    public readonly record struct View(float[] Values, int Start, int RowStep, int ColumnStep = 1)
    {
        public View Transposed => this with { RowStep = ColumnStep, ColumnStep = RowStep };

        public Span<float> Row(int row) => Values.AsSpan(Start + (row * RowStep), RowStep);
    }
}
