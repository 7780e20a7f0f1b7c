using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>(a, b) → (a + ζb, a − ζb), and back.</summary>
internal static unsafe class Radix2<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Lanes.Hot)]
    public static void Forward(double* data, nint imaginary, nint stride, double* twiddles, int blocks, int columns)
    {
        for (; blocks > 0; blocks--, data += 2 * stride, twiddles += 2)
        {
            T wr = T.All(twiddles[0]), wi = T.All(twiddles[1]);
            for (double* re = data, im = data + imaginary, end = data + columns; re < end; re += T.Count, im += T.Count)
            {
                T ar = T.Load(re), ai = T.Load(im), xr = T.Load(re + stride), xi = T.Load(im + stride);
                T br = T.MulSub(xr, wr, xi * wi), bi = T.MulAdd(xr, wi, xi * wr);
                T.Store(re, ar + br);
                T.Store(im, ai + bi);
                T.Store(re + stride, ar - br);
                T.Store(im + stride, ai - bi);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    public static void Inverse(double* data, nint imaginary, nint stride, double* twiddles, int blocks, int columns)
    {
        for (; blocks > 0; blocks--, data += 2 * stride, twiddles += 2)
        {
            T wr = T.All(twiddles[0]), wi = T.All(twiddles[1]);
            for (double* re = data, im = data + imaginary, end = data + columns; re < end; re += T.Count, im += T.Count)
            {
                T ar = T.Load(re), ai = T.Load(im), br = T.Load(re + stride), bi = T.Load(im + stride);
                T xr = ar - br, xi = ai - bi;
                T.Store(re, ar + br);
                T.Store(im, ai + bi);
                T.Store(re + stride, T.MulAdd(xr, wr, xi * wi));
                T.Store(im + stride, T.MulSub(xi, wr, xr * wi));
            }
        }
    }
}
