using System.Runtime.CompilerServices;

namespace LatticeQmc;

internal sealed unsafe class SpanRoutines<T> : ISpanRoutines
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Lanes.Hot)]
    public void Add(double* target, double* source, int count)
    {
        nint i = 0;
        for (; i + T.Count <= count; i += T.Count)
        {
            T.Store(target + i, T.Load(target + i) + T.Load(source + i));
        }

        for (; i < count; i++)
        {
            target[i] += source[i];
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void MaxWithLine(double* target, double* floor, double* values, double offset, double slope, int count)
    {
        nint i = 0;
        for (T offsets = T.All(offset), slopes = T.All(slope); i + T.Count <= count; i += T.Count)
        {
            T.Store(target + i, T.Max(T.Load(floor + i), T.MulAdd(slopes, T.Load(values + i), offsets)));
        }

        for (; i < count; i++)
        {
            target[i] = Math.Max(floor[i], Math.FusedMultiplyAdd(slope, values[i], offset));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void AddLine(double* target, double* addend, double* values, double offset, double slope, int count)
    {
        nint i = 0;
        for (T offsets = T.All(offset), slopes = T.All(slope); i + T.Count <= count; i += T.Count)
        {
            T.Store(target + i, T.Load(addend + i) + T.MulAdd(slopes, T.Load(values + i), offsets));
        }

        for (; i < count; i++)
        {
            target[i] = addend[i] + Math.FusedMultiplyAdd(slope, values[i], offset);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void AddRounded(double* target, double* addend, double* values, double offset, double quantum, int count)
    {
        double shift = Lanes.RoundingShift * quantum;
        nint i = 0;
        for (T offsets = T.All(offset), shifts = T.All(shift); i + T.Count <= count; i += T.Count)
        {
            T.Store(target + i, T.Load(addend + i) + (T.Load(values + i) + offsets + shifts - shifts));
        }

        for (; i < count; i++)
        {
            target[i] = addend[i] + (values[i] + offset + shift - shift);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public double Minimum(double* values, int count)
    {
        T even = T.All(double.PositiveInfinity), odd = even;
        nint i = 0;
        for (; i + (2 * T.Count) <= count; i += 2 * T.Count)
        {
            even = T.Min(even, T.Load(values + i));
            odd = T.Min(odd, T.Load(values + i + T.Count));
        }

        double* lanes = stackalloc double[Lanes.Cell];
        T.Store(lanes, T.Min(even, odd));
        double least = double.PositiveInfinity;
        for (int lane = 0; lane < T.Count; lane++)
        {
            least = lanes[lane] < least ? lanes[lane] : least;
        }

        for (; i < count; i++)
        {
            least = values[i] < least ? values[i] : least;
        }

        return least;
    }
}
