using System.Runtime.CompilerServices;

namespace LatticeQmc;

[SkipLocalsInit]
internal sealed unsafe class PreciseRoutines<T> : IPreciseRoutines
    where T : unmanaged, ILanes<T>
{
    /// <summary>Up to here 3n² is below 2^53, so that the kernel fits one double.</summary>
    private const long LargestShortPointCount = 50_000_000;

    /// <summary>With u = r − n/2, the value is 12u² − n². Every step is exact: no number needs more than 43 bits before the square.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Kernel(double* kernel, long first, long component, long pointCount, int count)
    {
        double n = pointCount;
        for (int lane = 0; lane < T.Count; lane++)
        {
            kernel[lane] = first + (lane * component) - (n / 2);
        }

        T position = T.Load(kernel), step = T.All(T.Count * component), modulus = T.All(n), reciprocal = T.All(1 / n), shift = T.All(Lanes.RoundingShift);
        T twelve = T.All(12), minusSquare = T.All(-n * n), squareLow = T.All(Math.FusedMultiplyAdd(n, n, -n * n));
        for (double* high = kernel, end = kernel + count; high < end; high += T.Count, position += step)
        {
            T u = T.NegMulAdd(T.MulAdd(position, reciprocal, shift) - shift, modulus, position), scaled = twelve * u;
            if (pointCount <= LargestShortPointCount)
            {
                T.Store(high, T.MulAdd(scaled, u, minusSquare));
                T.Store(high + count, default);
            }
            else
            {
                T product = scaled * u, sum = product + minusSquare;
                T.Store(high, sum);
                T.Store(high + count, SumError(product, minusSquare, sum) + (T.MulSub(scaled, u, product) - squareLow));
            }
        }
    }

    /// <summary>Rounding the coefficient is harmless: it changes a weight by an ulp, and no term of e² is negative.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Update(double* target, double* source, double* kernel, double keep, double coefficient, int count)
    {
        T keeps = T.All(keep), c = T.All(coefficient);
        double* targetLow = target + count, sourceLow = source + count, kernelLow = kernel + count;
        for (nint i = 0; i < count; i += T.Count)
        {
            T w = T.Load(kernel + i), factor = c * w, factorLow = T.MulAdd(c, T.Load(kernelLow + i), T.MulSub(c, w, factor));
            T x = T.Load(source + i), product = factor * x;
            T productLow = T.MulAdd(factorLow, x, T.MulAdd(factor, T.Load(sourceLow + i), T.MulSub(factor, x, product)));
            T kept = keeps * T.Load(target + i), sum = kept + product;
            T.Store(target + i, sum);
            T.Store(targetLow + i, T.MulAdd(keeps, T.Load(targetLow + i), productLow) + SumError(kept, product, sum));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public DoubleDouble Sum(double* row, int count)
    {
        double* partial = stackalloc double[2 * Lanes.Cell];
        for (int lane = 0; lane < Lanes.Cell; lane += T.Count)
        {
            T high = default, low = default;
            for (nint i = lane; i < count; i += Lanes.Cell)
            {
                T term = T.Load(row + i), sum = high + term;
                low += SumError(high, term, sum) + T.Load(row + count + i);
                high = sum;
            }

            T.Store(partial + lane, high);
            T.Store(partial + Lanes.Cell + lane, low);
        }

        DoubleDouble total = default;
        for (int lane = 0; lane < Lanes.Cell; lane++)
        {
            total += new DoubleDouble(partial[lane], partial[Lanes.Cell + lane]);
        }

        return total;
    }

    /// <summary>Exactly a + b − sum, where sum is a + b rounded.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T SumError(T a, T b, T sum)
    {
        T fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }
}
