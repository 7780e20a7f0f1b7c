using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>y_j = Σ_t x_t ζ^t i^(jt), and back.</summary>
internal static unsafe class Radix4<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Lanes.Hot)]
    public static void Forward(double* data, nint imaginary, nint stride, double* twiddles, int blocks, int columns)
    {
        nint second = 2 * stride, third = 3 * stride;
        for (; blocks > 0; blocks--, data += 4 * stride, twiddles += 6)
        {
            T w1r = T.All(twiddles[0]), w1i = T.All(twiddles[1]);
            T w2r = T.All(twiddles[2]), w2i = T.All(twiddles[3]);
            T w3r = T.All(twiddles[4]), w3i = T.All(twiddles[5]);
            for (double* re = data, im = data + imaginary, end = data + columns; re < end; re += T.Count, im += T.Count)
            {
                T ar = T.Load(re), ai = T.Load(im), xr = T.Load(re + second), xi = T.Load(im + second);
                T cr = T.MulSub(xr, w2r, xi * w2i), ci = T.MulAdd(xr, w2i, xi * w2r);
                T evenSumR = ar + cr, evenSumI = ai + ci, evenGapR = ar - cr, evenGapI = ai - ci;
                xr = T.Load(re + stride);
                xi = T.Load(im + stride);
                T br = T.MulSub(xr, w1r, xi * w1i), bi = T.MulAdd(xr, w1i, xi * w1r);
                xr = T.Load(re + third);
                xi = T.Load(im + third);
                T dr = T.MulSub(xr, w3r, xi * w3i), di = T.MulAdd(xr, w3i, xi * w3r);
                T oddSumR = br + dr, oddSumI = bi + di, oddGapR = br - dr, oddGapI = bi - di;
                T.Store(re, evenSumR + oddSumR);
                T.Store(im, evenSumI + oddSumI);
                T.Store(re + stride, evenGapR - oddGapI);
                T.Store(im + stride, evenGapI + oddGapR);
                T.Store(re + second, evenSumR - oddSumR);
                T.Store(im + second, evenSumI - oddSumI);
                T.Store(re + third, evenGapR + oddGapI);
                T.Store(im + third, evenGapI - oddGapR);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    public static void Inverse(double* data, nint imaginary, nint stride, double* twiddles, int blocks, int columns)
    {
        nint second = 2 * stride, third = 3 * stride;
        for (; blocks > 0; blocks--, data += 4 * stride, twiddles += 6)
        {
            T w1r = T.All(twiddles[0]), w1i = T.All(twiddles[1]);
            T w2r = T.All(twiddles[2]), w2i = T.All(twiddles[3]);
            T w3r = T.All(twiddles[4]), w3i = T.All(twiddles[5]);
            for (double* re = data, im = data + imaginary, end = data + columns; re < end; re += T.Count, im += T.Count)
            {
                T ar = T.Load(re), ai = T.Load(im), cr = T.Load(re + second), ci = T.Load(im + second);
                T evenSumR = ar + cr, evenSumI = ai + ci, evenGapR = ar - cr, evenGapI = ai - ci;
                T br = T.Load(re + stride), bi = T.Load(im + stride), dr = T.Load(re + third), di = T.Load(im + third);
                T oddSumR = br + dr, oddSumI = bi + di, oddGapR = br - dr, oddGapI = bi - di;
                T.Store(re, evenSumR + oddSumR);
                T.Store(im, evenSumI + oddSumI);
                T xr = evenGapR + oddGapI, xi = evenGapI - oddGapR;
                T.Store(re + stride, T.MulAdd(xr, w1r, xi * w1i));
                T.Store(im + stride, T.MulSub(xi, w1r, xr * w1i));
                xr = evenSumR - oddSumR;
                xi = evenSumI - oddSumI;
                T.Store(re + second, T.MulAdd(xr, w2r, xi * w2i));
                T.Store(im + second, T.MulSub(xi, w2r, xr * w2i));
                xr = evenGapR - oddGapI;
                xi = evenGapI + oddGapR;
                T.Store(re + third, T.MulAdd(xr, w3r, xi * w3i));
                T.Store(im + third, T.MulSub(xi, w3r, xr * w3i));
            }
        }
    }
}
