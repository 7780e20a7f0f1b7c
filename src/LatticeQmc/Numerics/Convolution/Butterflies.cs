using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>Every lane of a register does the same work with the same twiddle, so no lane ever moves.</summary>
[SkipLocalsInit]
internal sealed unsafe class Butterflies<T> : IButterflies
    where T : unmanaged, ILanes<T>
{
    private const int CellBatch = 16;

    // The kernel is the one thing here that is not in the cache yet.
    private const int KernelLookahead = 1024;

    [MethodImpl(Lanes.Hot)]
    public void Forward(Pass pass, double* data, nint imaginary, int firstBlock, int blocks, int columns)
    {
        double* twiddles = pass.Twiddles + (2L * (pass.Radix - 1) * firstBlock);
        switch (pass.Radix)
        {
            case 4:
                Radix4<T>.Forward(data, imaginary, pass.Stride, twiddles, blocks, columns);
                break;
            case 2:
                Radix2<T>.Forward(data, imaginary, pass.Stride, twiddles, blocks, columns);
                break;
            default:
                OddRadix<T>.Apply(pass, data, imaginary, twiddles, blocks, columns, inverse: false);
                break;
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Inverse(Pass pass, double* data, nint imaginary, int firstBlock, int blocks, int columns)
    {
        double* twiddles = pass.Twiddles + (2L * (pass.Radix - 1) * firstBlock);
        switch (pass.Radix)
        {
            case 4:
                Radix4<T>.Inverse(data, imaginary, pass.Stride, twiddles, blocks, columns);
                break;
            case 2:
                Radix2<T>.Inverse(data, imaginary, pass.Stride, twiddles, blocks, columns);
                break;
            default:
                OddRadix<T>.Apply(pass, data, imaginary, twiddles, blocks, columns, inverse: true);
                break;
        }
    }

    /// <summary>
    /// A schoolbook product costs about what three more levels of the transform would, and needs no shuffles:
    /// with c·p written just before p, the polynomial x^t·p is the window that starts t places earlier.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void MultiplyCells(double* data, double* kernel, nint imaginary, double* constants, int cells)
    {
        const int Cell = Lanes.Cell;
        double* stack = stackalloc double[(4 * Cell * CellBatch) + Cell];
        double* windows = Lanes.Aligned(stack);
        const int Slots = Cell * CellBatch;
        for (; cells > 0; cells -= CellBatch, data += Slots, kernel += Slots, constants += 2 * CellBatch)
        {
            // A batch at a time, because a load that straddles two fresh stores stalls.
            nint batch = Math.Min(cells, CellBatch);
            for (nint cell = 0; cell < batch; cell++)
            {
                T cr = T.All(constants[2 * cell]), ci = T.All(constants[(2 * cell) + 1]);
                for (nint lane = 0; lane < Cell; lane += T.Count)
                {
                    double* from = data + (Cell * cell) + lane, to = windows + (4 * Cell * cell) + lane;
                    T re = T.Load(from), im = T.Load(from + imaginary);
                    T.Store(to, T.MulSub(re, cr, im * ci));
                    T.Store(to + Cell, re);
                    T.Store(to + (2 * Cell), T.MulAdd(re, ci, im * cr));
                    T.Store(to + (3 * Cell), im);
                }
            }

            for (nint cell = 0; cell < batch; cell++)
            {
                double* kr = kernel + (Cell * cell), ki = kr + imaginary;
                Lanes.Prefetch(kr + KernelLookahead);
                Lanes.Prefetch(ki + KernelLookahead);
                for (nint lane = 0; lane < Cell; lane += T.Count)
                {
                    double* window = windows + (4 * Cell * cell) + Cell + lane, to = data + (Cell * cell) + lane;
                    T re = T.Load(window), im = T.Load(window + (2 * Cell)), firstRe = T.All(*kr), firstIm = T.All(*ki);
                    T rr = re * firstRe, ii = im * firstIm, ri = re * firstIm, ir = im * firstRe;
                    Accumulate(window, 1, kr, ki, ref rr, ref ii, ref ri, ref ir);
                    Accumulate(window, 2, kr, ki, ref rr, ref ii, ref ri, ref ir);
                    Accumulate(window, 3, kr, ki, ref rr, ref ii, ref ri, ref ir);
                    Accumulate(window, 4, kr, ki, ref rr, ref ii, ref ri, ref ir);
                    Accumulate(window, 5, kr, ki, ref rr, ref ii, ref ri, ref ir);
                    Accumulate(window, 6, kr, ki, ref rr, ref ii, ref ri, ref ir);
                    Accumulate(window, 7, kr, ki, ref rr, ref ii, ref ri, ref ir);
                    T.Store(to, rr - ii);
                    T.Store(to + imaginary, ri + ir);
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Accumulate(
        double* window,
        int power,
        double* kernelRe,
        double* kernelIm,
        ref T rr,
        ref T ii,
        ref T ri,
        ref T ir)
    {
        T re = T.LoadBefore(window, power), im = T.LoadBefore(window + (2 * Lanes.Cell), power);
        T kr = T.All(kernelRe[power]), ki = T.All(kernelIm[power]);
        rr = T.MulAdd(re, kr, rr);
        ii = T.MulAdd(im, ki, ii);
        ri = T.MulAdd(re, ki, ri);
        ir = T.MulAdd(im, kr, ir);
    }
}
