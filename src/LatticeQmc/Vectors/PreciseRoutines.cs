using System.Numerics;
using System.Runtime.CompilerServices;

namespace LatticeQmc;

[SkipLocalsInit]
internal sealed unsafe class PreciseRoutines<T> : IPreciseRoutines
    where T : unmanaged, ILanes<T>
{
    /// <summary>Up to here 3n² is below 2^53, so that the kernel fits one double.</summary>
    private const long LargestShortPointCount = 50_000_000;

    /// <summary>
    /// With u = r − n/2, the value is 12u² − n². Every step is exact: no number needs more than 43 bits before the
    /// square.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Bernoulli(double* kernel, long first, long component, long pointCount, int count)
    {
        double n = pointCount;
        for (int lane = 0; lane < T.Count; lane++)
        {
            kernel[lane] = first + (lane * component) - (n / 2);
        }

        T position = T.Load(kernel), step = T.All(T.Count * component), modulus = T.All(n), reciprocal = T.All(1 / n);
        T shift = T.All(Lanes.RoundingShift);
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

    [MethodImpl(Lanes.Hot)]
    public void Distances(double* distances, long first, long component, long pointCount, int count)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            distances[lane] = first + (lane * component);
        }

        T position = T.Load(distances), step = T.All(T.Count * component);
        T modulus = T.All(pointCount), reciprocal = T.All(1.0 / pointCount), shift = T.All(Lanes.RoundingShift);
        for (nint i = 0; i < count; i += T.Count, position += step)
        {
            T.Store(
                distances + i,
                T.Abs(T.NegMulAdd(T.MulAdd(position, reciprocal, shift) - shift, modulus, position)));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void HornerStart(double* row, double* x, double second, double first, DoubleDouble constant, int count)
    {
        T c2 = T.All(second), c1 = T.All(first), c0 = T.All(constant.High), low = T.All(constant.Low);
        for (nint i = 0; i < count; i += T.Count)
        {
            T factor = T.Load(x + i);
            T.Store(row + i, T.MulAdd(T.MulAdd(c2, factor, c1), factor, c0));
            T.Store(row + count + i, low);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void HornerStep(double* row, double* x, DoubleDouble coefficient, int count, bool normalise)
    {
        T c = T.All(coefficient.High), cLow = T.All(coefficient.Low);
        double* rowLow = row + count;
        bool adds = coefficient.High != 0;
        for (nint i = 0; i < count; i += T.Count)
        {
            T before = T.Load(row + i), factor = T.Load(x + i), high = before * factor;
            T low = T.MulAdd(T.Load(rowLow + i), factor, T.MulSub(before, factor, high));
            if (adds)
            {
                T sum = high + c;
                (high, low) = (sum, low + (SpreadSumError(high, c, sum) + cLow));
            }

            Store(row + i, rowLow + i, high, low, normalise);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void ScaleOutsidePadding(double* row, double* residues, double factor, int count)
    {
        T factors = T.All(factor), one = T.All(1);
        double* rowLow = row + count;
        for (nint i = 0; i < count; i += T.Count)
        {
            T c = factors * T.Min(T.Load(residues + i), one), high = T.Load(row + i), product = c * high;
            T.Store(row + i, product);
            T.Store(rowLow + i, T.MulAdd(c, T.Load(rowLow + i), T.MulSub(c, high, product)));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void AddMultiple(
        double* target,
        double* source,
        double coefficient,
        int count,
        bool isFirst,
        bool normalise,
        nint ahead)
    {
        T c = T.All(coefficient);
        double* targetLow = target + count, sourceLow = source + count;
        for (nint i = 0; i < count; i += T.Count)
        {
            if (ahead != 0)
            {
                Lanes.Prefetch(source + i + ahead);
                Lanes.Prefetch(sourceLow + i + ahead);
            }

            T x = T.Load(source + i), high = c * x;
            T low = T.Load(targetLow + i) + T.MulAdd(c, T.Load(sourceLow + i), T.MulSub(c, x, high));
            if (!isFirst)
            {
                T kept = T.Load(target + i), sum = kept + high;
                (high, low) = (sum, low + SpreadSumError(kept, high, sum));
            }

            if (normalise)
            {
                T sum = high + low;
                (high, low) = (sum, SpreadSumError(high, low, sum));
            }

            T.Store(target + i, high);
            T.Store(targetLow + i, low);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Split(double* target, double* row, Limb part, double unit, double ratio, int count)
    {
        T firstShift = T.All(Lanes.RoundingShift * unit * ratio), ratios = T.All(ratio);
        for (nint i = 0; i < count; i += T.Count)
        {
            Lanes.Prefetch(row + (2 * count) + i);
            Lanes.Prefetch(row + (3 * count) + i);
            T high = T.Load(row + i), low = T.Load(row + count + i), rest = high + low, shift = firstShift;
            for (int limb = 0; limb < part.Index; limb++, shift *= ratios)
            {
                low = SumError(high, low, rest);
                high = rest - (rest + shift - shift);
                rest = high + low;
            }

            T.Store(target + i, part.IsRemainder ? rest : rest + shift - shift);
        }
    }

    /// <summary>
    /// Rounding the coefficient is harmless: it changes a weight by an ulp, and no term of e² is negative.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Update(
        double* target,
        double* source,
        double* kernel,
        double keep,
        double coefficient,
        int count,
        bool normalise,
        nint ahead)
    {
        T keeps = T.All(keep), c = T.All(coefficient);
        double* targetLow = target + count, sourceLow = source + count, kernelLow = kernel + count;
        for (nint i = 0; i < count; i += T.Count)
        {
            if (ahead != 0)
            {
                Lanes.Prefetch(target + i + ahead);
                Lanes.Prefetch(targetLow + i + ahead);
            }

            T w = T.Load(kernel + i), factor = c * w;
            T factorLow = T.MulAdd(c, T.Load(kernelLow + i), T.MulSub(c, w, factor));
            T x = T.Load(source + i), product = factor * x;
            T productLow =
                T.MulAdd(factorLow, x, T.MulAdd(factor, T.Load(sourceLow + i), T.MulSub(factor, x, product)));
            T kept = keeps * T.Load(target + i), sum = kept + product;
            T low = T.MulAdd(keeps, T.Load(targetLow + i), productLow) + SumError(kept, product, sum);
            Store(target + i, targetLow + i, sum, low, normalise);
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

    [MethodImpl(Lanes.Hot)]
    public DoubleDouble Dot(double* row, double* other, int count)
    {
        double* rowLow = row + count, otherLow = other + count;
        for (nint i = 0; i < count; i += T.Count)
        {
            T x = T.Load(row + i), y = T.Load(other + i), product = x * y;
            T.Store(row + i, product);
            T.Store(
                rowLow + i,
                T.MulAdd(T.Load(rowLow + i), y, T.MulAdd(x, T.Load(otherLow + i), T.MulSub(x, y, product))));
        }

        return Sum(row, count);
    }

    /// <summary>
    /// Numbers are kept on a grid by adding a large constant, so that each rounding error is one fused operation away.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public DoubleDouble FactoredDot(double* input, in UnitPoints points, in FactoredPolynomial kernel, int count)
    {
        double n = points.PointCount, component = points.Component * (points.PointCount / points.Modulus);
        double limit = BitConverter.Int64BitsToDouble(
            (BitConverter.DoubleToInt64Bits(Math.Abs(kernel.Constant.High)) & ~((1L << 52) - 1)) + (1L << 52));
        double valueGrid = 6 * limit, sumGrid = 3 * limit * BitOperations.RoundUpToPowerOf2((uint)count / Lanes.Cell);
        double onGrid = kernel.Constant.High + valueGrid - valueGrid;
        T z = T.All(component), fraction = T.All(component / n), modulus = T.All(n), shift = T.All(Lanes.RoundingShift);
        bool isCubic = kernel.IsCubic;
        T root = T.All(kernel.Root), grid = T.All(valueGrid), constant = T.All(onGrid);
        T constantLow = T.All(kernel.Constant.High - onGrid + kernel.Constant.Low);
        double* residues = points.Residues, inputLow = input + count;
        double* partial = stackalloc double[2 * Lanes.Cell];
        for (int lane = 0; lane < Lanes.Cell; lane += T.Count)
        {
            T sum = T.All(sumGrid), sumLow = default;
            for (nint i = lane; i < count; i += Lanes.Cell)
            {
                T residue = T.Load(residues + i);
                T d = T.Abs(T.NegMulAdd(T.MulAdd(residue, fraction, shift) - shift, modulus, residue * z));
                T a, b;
                if (isCubic)
                {
                    (a, b) = (d * d, d - root);
                }
                else
                {
                    a = b = d * (d - root);
                }

                T product = T.MulAdd(a, b, grid) - grid;
                T high = product + constant, low = T.MulSub(a, b, product) + constantLow;
                T x = T.Load(input + i), next = T.MulAdd(high, x, sum);
                sumLow += T.MulAdd(low, x, T.MulAdd(high, T.Load(inputLow + i), T.MulSub(high, x, next - sum)));
                sum = next;
            }

            T.Store(partial + lane, sum - T.All(sumGrid));
            T.Store(partial + Lanes.Cell + lane, sumLow);
        }

        // The high parts are on one grid, which has room for the sum of four.
        double* lows = partial + Lanes.Cell;
        var first = new DoubleDouble(SumOfFour(partial), SumOfFour(lows));
        return (first + new DoubleDouble(SumOfFour(partial + 4), SumOfFour(lows + 4))) * kernel.Scale;
    }

    [MethodImpl(Lanes.Inline)]
    private static double SumOfFour(double* terms) => terms[0] + terms[1] + (terms[2] + terms[3]);

    /// <summary>
    /// For a sum of normalised numbers. Even where they cancel, its high part is a multiple of the last place of its
    /// low part, so Dekker's short form is exact.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static void Store(double* toHigh, double* toLow, T high, T low, bool normalise)
    {
        if (normalise)
        {
            T sum = high + low;
            (high, low) = (sum, low - (sum - high));
        }

        T.Store(toHigh, high);
        T.Store(toLow, low);
    }

    /// <summary>Exactly a + b − sum, where sum is a + b rounded.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T SumError(T a, T b, T sum)
    {
        T fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }

    /// <summary>
    /// The same bits, for loops that mostly add: some processors have adders apart from their multipliers.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static T SpreadSumError(T a, T b, T sum)
    {
        if (T.Count == 1)
        {
            return SumError(a, b, sum);
        }

        T one = T.All(1), fromB = sum - a;
        return T.NegMulAdd(T.NegMulAdd(fromB, one, sum), one, a) + T.NegMulAdd(fromB, one, b);
    }
}
