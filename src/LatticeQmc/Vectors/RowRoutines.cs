using System.Runtime.CompilerServices;

namespace LatticeQmc;

[SkipLocalsInit]
internal sealed unsafe class RowRoutines<T> : IRowRoutines
    where T : unmanaged, ILanes<T>
{
    /// <summary>B2 = (6r(r − d) + d²) / (6d²).</summary>
    [MethodImpl(Lanes.Hot)]
    public void Bernoulli(double* kernel, double* residues, double component, double modulus, int count, nint ahead)
    {
        T z = T.All(component), d = T.All(modulus), reciprocal = T.All(1 / modulus), shift = T.All(Lanes.RoundingShift);
        T six = T.All(6), square = T.All(modulus * modulus), unit = T.All(1 / (6 * modulus * modulus));
        for (nint i = 0; i < count; i += T.Count)
        {
            Lanes.Prefetch(residues + i + ahead);
            T residue = T.Load(residues + i), r = Distance(residue, z, d, reciprocal, shift);
            T.Store(kernel + i, T.MulAdd(six * r, r - d, square) * T.Min(residue, unit));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Distances(double* distances, double* residues, double component, double modulus, double stride, int count, nint ahead)
    {
        T z = T.All(component), d = T.All(modulus), reciprocal = T.All(1 / modulus), shift = T.All(Lanes.RoundingShift);
        T strides = T.All(stride);
        for (nint i = 0; i < count; i += T.Count)
        {
            Lanes.Prefetch(residues + i + ahead);
            T r = Distance(T.Load(residues + i), z, d, reciprocal, shift);
            T.Store(distances + i, strides * T.Min(r, d - r));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Update(double* target, double* source, double* kernel, double keep, double coefficient, int count, nint ahead)
    {
        T keeps = T.All(keep), c = T.All(coefficient);
        for (nint i = 0; i < count; i += T.Count)
        {
            Lanes.Prefetch(target + i + ahead);
            T.Store(target + i, T.MulAdd(c * T.Load(kernel + i), T.Load(source + i), keeps * T.Load(target + i)));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void AddMultiple(double* target, double* addend, double* source, double coefficient, int count, nint ahead)
    {
        T c = T.All(coefficient);
        for (nint i = 0; i < count; i += T.Count)
        {
            Lanes.Prefetch(target + i + ahead);
            T.Store(target + i, T.MulAdd(c, T.Load(source + i), T.Load(addend + i)));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public double SumOfSquares(double* values, int count)
    {
        double* partial = stackalloc double[Lanes.Cell];
        for (int lane = 0; lane < Lanes.Cell; lane += T.Count)
        {
            T sum = default;
            for (nint i = lane; i < count; i += Lanes.Cell)
            {
                // Not fused: the additions wait for each other, and a plain one is quicker.
                T value = T.Load(values + i);
                sum += value * value;
            }

            T.Store(partial + lane, sum);
        }

        return partial[0] + partial[1] + (partial[2] + partial[3]) + (partial[4] + partial[5] + (partial[6] + partial[7]));
    }

    /// <summary>Exactly the distance from residue · z to the nearest multiple of d, or near d/2 perhaps to the next.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Distance(T residue, T z, T d, T reciprocal, T shift)
    {
        T product = residue * z, quotient = T.MulAdd(product, reciprocal, shift) - shift;
        return T.Abs(T.NegMulAdd(quotient, d, product) + T.MulSub(residue, z, product));
    }
}
