using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// y_j = Σ_t x_t ζ^t ω^(jt) for any odd radix, and back. Inputs t and −t are paired, which quarters the work.
/// </summary>
[SkipLocalsInit]
internal static unsafe class OddRadix<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Lanes.Hot)]
    public static void Apply(
        Pass pass,
        double* data,
        nint imaginary,
        double* twiddles,
        int blocks,
        int columns,
        bool inverse)
    {
        nint radix = pass.Radix, stride = pass.Stride;
        double* roots = pass.Roots;
        double* stack = stackalloc double[((2 * GridShape.LargestRadix) + 1) * Lanes.Cell];
        T* pairs = (T*)(((nint)stack + 63) & ~63);
        if (inverse)
        {
            // Swapping real and imaginary parts conjugates every factor.
            data += imaginary;
            imaginary = -imaginary;
        }

        for (; blocks > 0; blocks--, data += radix * stride, twiddles += 2 * (radix - 1))
        {
            for (double* re = data, im = data + imaginary, end = data + columns; re < end; re += T.Count, im += T.Count)
            {
                T firstR = T.Load(re), firstI = T.Load(im), totalR = firstR, totalI = firstI;
                T* pair = pairs;
                for (nint t = 1, u = radix - 1; t < u; t++, u--, pair += 4)
                {
                    T ar = T.Load(re + (t * stride)), ai = T.Load(im + (t * stride)), br = T.Load(re + (u * stride));
                    T bi = T.Load(im + (u * stride));
                    if (!inverse)
                    {
                        Rotate(ref ar, ref ai, twiddles + (2 * t) - 2);
                        Rotate(ref br, ref bi, twiddles + (2 * u) - 2);
                    }

                    totalR += pair[0] = ar + br;
                    totalI += pair[1] = ai + bi;
                    pair[2] = ar - br;
                    pair[3] = ai - bi;
                }

                T.Store(re, totalR);
                T.Store(im, totalI);
                for (nint j = 1, k = radix - 1; j < k; j++, k--)
                {
                    T cosR = firstR, cosI = firstI, sinR = default, sinI = default;
                    nint power = 0;
                    for (T* next = pairs; next < pair; next += 4)
                    {
                        power += power + j < radix ? j : j - radix;
                        T cos = T.All(roots[2 * power]), sin = T.All(roots[(2 * power) + 1]);
                        cosR = T.MulAdd(cos, next[0], cosR);
                        cosI = T.MulAdd(cos, next[1], cosI);
                        sinR = T.MulAdd(sin, next[2], sinR);
                        sinI = T.MulAdd(sin, next[3], sinI);
                    }

                    T ar = cosR - sinI, ai = cosI + sinR, br = cosR + sinI, bi = cosI - sinR;
                    if (inverse)
                    {
                        Rotate(ref ar, ref ai, twiddles + (2 * j) - 2);
                        Rotate(ref br, ref bi, twiddles + (2 * k) - 2);
                    }

                    T.Store(re + (j * stride), ar);
                    T.Store(im + (j * stride), ai);
                    T.Store(re + (k * stride), br);
                    T.Store(im + (k * stride), bi);
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Rotate(ref T re, ref T im, double* twiddle)
    {
        T wr = T.All(twiddle[0]), wi = T.All(twiddle[1]), rotated = T.MulSub(re, wr, im * wi);
        im = T.MulAdd(re, wi, im * wr);
        re = rotated;
    }
}
