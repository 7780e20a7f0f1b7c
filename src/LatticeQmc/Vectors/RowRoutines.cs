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

    /// <summary>With u = r − d/2, B2 = (u² − d²/12) / d².</summary>
    [MethodImpl(Lanes.Hot)]
    public double BernoulliDot(double* input, double* residues, double component, double modulus, int count)
    {
        const int Cell = Lanes.Cell;
        T z = T.All(component), d = T.All(modulus), half = T.All(modulus / 2), reciprocal = T.All(1 / modulus);
        T shift = T.All(Lanes.RoundingShift), mean = T.All(modulus * modulus / 12);
        double* partial = stackalloc double[Cell];
        for (int lane = 0; lane < Cell; lane += T.Count)
        {
            // Two sums take turns, so that no addition waits for the one before.
            T sum = default, other = default;
            for (nint i = lane; i < count; i += Cell)
            {
                T position = T.MulSub(T.Load(residues + i), z, half);
                T u = T.NegMulAdd(T.MulAdd(position, reciprocal, shift) - shift, d, position);
                (sum, other) = (other, T.MulAdd(T.MulSub(u, u, mean), T.Load(input + i), sum));
            }

            T.Store(partial + lane, sum + other);
        }

        return SumOfCell(partial) / (modulus * modulus);
    }

    [MethodImpl(Lanes.Hot)]
    public void Distances(
        double* distances,
        double* residues,
        double component,
        double modulus,
        double stride,
        int count,
        nint ahead)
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
    public void Update(
        double* target,
        double* source,
        double* kernel,
        double keep,
        double coefficient,
        int count,
        nint ahead)
    {
        T keeps = T.All(keep), c = T.All(coefficient);
        for (nint i = 0; i < count; i += T.Count)
        {
            Lanes.Prefetch(target + i + ahead);
            T.Store(target + i, T.MulAdd(c * T.Load(kernel + i), T.Load(source + i), keeps * T.Load(target + i)));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void AddMultiples(
        double* target,
        double* addend,
        double* sources,
        nint spacing,
        double* factors,
        int rows,
        int count)
    {
        // A missing row is the first one again, times 0.
        double* second = rows > 1 ? sources + spacing : sources, third = rows > 2 ? second + spacing : sources;
        T a = T.All(factors[0]), b = T.All(rows > 1 ? factors[-1] : 0), c = T.All(rows > 2 ? factors[-2] : 0);
        for (nint i = 0; i < count; i += T.Count)
        {
            T sum = T.MulAdd(a, T.Load(sources + i), T.Load(addend + i));
            if (rows > 1)
            {
                sum = T.MulAdd(c, T.Load(third + i), T.MulAdd(b, T.Load(second + i), sum));
            }

            T.Store(target + i, sum);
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

        return SumOfCell(partial);
    }

    [MethodImpl(Lanes.Hot)]
    public double Dot(double* x, double* y, int count)
    {
        const int Cell = Lanes.Cell;
        double* partial = stackalloc double[Cell];
        for (int lane = 0; lane < Cell; lane += T.Count)
        {
            // Four sums, so that no addition waits for the one before.
            T first = default, second = default, third = default, fourth = default;
            nint i = lane;
            for (; i + (3 * Cell) < count; i += 4 * Cell)
            {
                first = T.MulAdd(T.Load(x + i), T.Load(y + i), first);
                second = T.MulAdd(T.Load(x + i + Cell), T.Load(y + i + Cell), second);
                third = T.MulAdd(T.Load(x + i + (2 * Cell)), T.Load(y + i + (2 * Cell)), third);
                fourth = T.MulAdd(T.Load(x + i + (3 * Cell)), T.Load(y + i + (3 * Cell)), fourth);
            }

            for (; i < count; i += Cell)
            {
                first = T.MulAdd(T.Load(x + i), T.Load(y + i), first);
            }

            T.Store(partial + lane, first + second + (third + fourth));
        }

        return SumOfCell(partial);
    }

    [MethodImpl(Lanes.Hot)]
    public void Polynomial(double* values, double* residues, double[] coefficients, int count)
    {
        T one = T.All(1), leading = T.All(coefficients[^1]);
        fixed (double* constant = coefficients)
        {
            for (nint i = 0; i < count; i += T.Count)
            {
                T x = T.Load(values + i), sum = leading;
                for (double* next = constant + coefficients.Length - 2; next >= constant; next--)
                {
                    sum = T.MulAdd(sum, x, T.All(*next));
                }

                T.Store(values + i, sum * T.Min(T.Load(residues + i), one));
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    public double PolynomialDot(double* input, in UnitPoints points, double[] coefficients, int count)
    {
        const int Cell = Lanes.Cell;
        T z = T.All(points.Component), modulus = T.All(points.Modulus), reciprocal = T.All(1.0 / points.Modulus);
        T c0 = T.All(coefficients[0]), c1 = T.All(coefficients[1]), c2 = T.All(coefficients[2]);
        T c3 = T.All(coefficients[3]), c4 = T.All(coefficients.Length > 4 ? coefficients[4] : 0);
        T shift = T.All(Lanes.RoundingShift);
        double* residues = points.Residues;
        double* partial = stackalloc double[Cell];
        int inTurns = count - (count % (4 * Cell));
        for (int lane = 0; lane < Cell; lane += T.Count)
        {
            // As in Dot, four sums take turns, and the first takes what is left over.
            T first = default, second = default, third = default, fourth = default;
            for (nint i = lane; i < count; i += Cell)
            {
                T product = T.Load(residues + i) * z;
                T x = reciprocal * T.Abs(T.NegMulAdd(T.MulAdd(product, reciprocal, shift) - shift, modulus, product));
                T value = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(c4, x, c3), x, c2), x, c1), x, c0);
                first = T.MulAdd(value, T.Load(input + i), first);
                if (i < inTurns)
                {
                    (first, second, third, fourth) = (second, third, fourth, first);
                }
            }

            T.Store(partial + lane, first + second + (third + fourth));
        }

        return SumOfCell(partial);
    }

    [MethodImpl(Lanes.Inline)]
    private static double SumOfCell(double* cell) =>
        cell[0] + cell[1] + (cell[2] + cell[3]) + (cell[4] + cell[5] + (cell[6] + cell[7]));

    /// <summary>
    /// Exactly the distance from residue · z to the nearest multiple of d, or near d/2 perhaps to the next.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static T Distance(T residue, T z, T d, T reciprocal, T shift)
    {
        T product = residue * z, quotient = T.MulAdd(product, reciprocal, shift) - shift;
        return T.Abs(T.NegMulAdd(quotient, d, product) + T.MulSub(residue, z, product));
    }
}
