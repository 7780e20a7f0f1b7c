using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>Eight sums stay in registers, which keeps two fused multipliers busy.</summary>
internal sealed unsafe class DenseRoutines<T> : IDenseRoutines
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Lanes.Hot)]
    public void AddProduct(double* target, double sign, double* left, double* right, nint stride, int depth, int width)
    {
        for (int column = 0; column < width; column += 2 * T.Count)
        {
            T a0 = default, a1 = default, b0 = default, b1 = default;
            T c0 = default, c1 = default, d0 = default, d1 = default;
            double* factors = left, row = right + column, end = left + (depth * stride);
            for (; factors < end; factors += stride, row += stride)
            {
                T first = T.Load(row), second = T.Load(row + T.Count);
                T factor = T.All(factors[0]);
                (a0, a1) = (T.MulAdd(factor, first, a0), T.MulAdd(factor, second, a1));
                factor = T.All(factors[1]);
                (b0, b1) = (T.MulAdd(factor, first, b0), T.MulAdd(factor, second, b1));
                factor = T.All(factors[2]);
                (c0, c1) = (T.MulAdd(factor, first, c0), T.MulAdd(factor, second, c1));
                factor = T.All(factors[3]);
                (d0, d1) = (T.MulAdd(factor, first, d0), T.MulAdd(factor, second, d1));
            }

            Add(target + column, sign, a0, a1);
            Add(target + column + stride, sign, b0, b1);
            Add(target + column + (2 * stride), sign, c0, c1);
            Add(target + column + (3 * stride), sign, d0, d1);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Combine(double* target, double* weights, double* rows, int count)
    {
        for (int start = 0; start < IDenseRoutines.Sheet; start += 4 * T.Count)
        {
            T a = default, b = default, c = default, d = default;
            double* row = rows + start;
            for (int k = 0; k < count; k++, row += IDenseRoutines.Sheet)
            {
                T weight = T.All(weights[k]);
                a = T.MulAdd(weight, T.Load(row), a);
                b = T.MulAdd(weight, T.Load(row + T.Count), b);
                c = T.MulAdd(weight, T.Load(row + (2 * T.Count)), c);
                d = T.MulAdd(weight, T.Load(row + (3 * T.Count)), d);
            }

            T.Store(target + start, a);
            T.Store(target + start + T.Count, b);
            T.Store(target + start + (2 * T.Count), c);
            T.Store(target + start + (3 * T.Count), d);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Add(double* target, double sign, T first, T second)
    {
        T.Store(target, T.MulAdd(T.All(sign), first, T.Load(target)));
        T.Store(target + T.Count, T.MulAdd(T.All(sign), second, T.Load(target + T.Count)));
    }
}
