using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LatticeQmc;

/// <summary>
/// A sum of finite doubles with no rounding at all, so that neither order nor batching can change it.
/// It is a fixed-point number in units of 2^-1074, held in overlapping 32-bit digits (Neal's small superaccumulator).
/// </summary>
internal sealed class ExactSum
{
    public const int UnitExponent = -1074;

    private const int DigitBits = 32;

    // An addition changes a digit by at most 2^52, so this many cannot overflow one.
    private const int AdditionsBetweenCarries = 1 << 10;

    private readonly long[] _digits = new long[67];
    private double _least = double.PositiveInfinity;
    private double _greatest = double.NegativeInfinity;

    public long Count { get; private set; }

    public Total Total => new(Units, Count, _least, _greatest);

    /// <summary>The sum as a whole number of units.</summary>
    public BigInteger Units
    {
        get
        {
            BigInteger units = 0;
            for (int place = 0; place < _digits.Length; place++)
            {
                if (_digits[place] != 0)
                {
                    units += (BigInteger)_digits[place] << (place * DigitBits);
                }
            }

            return units;
        }
    }

    /// <summary>A number of units divided by a count, rounded once.</summary>
    public static Wide Quotient(BigInteger units, long count)
    {
        const int GuardBits = 128;
        if (units.IsZero)
        {
            return Wide.Zero;
        }

        BigInteger quotient = BigInteger.DivRem(BigInteger.Abs(units) << GuardBits, count, out BigInteger remainder);
        int excess = (int)quotient.GetBitLength() - 62;
        bool isInexact = !remainder.IsZero || BigInteger.TrailingZeroCount(quotient) < excess;
        long leading = (long)(quotient >> excess) | (isInexact ? 1L : 0L);
        return Wide.FromParts(units.Sign * leading, excess + UnitExponent - GuardBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (value < _least || value > _greatest)
        {
            Widen(value);
        }

        long bits = BitConverter.DoubleToInt64Bits(value);
        int field = (int)(bits >> 52) & 0x7FF;
        int isNormal = field != 0 ? 1 : 0;
        long sign = bits >> 63;
        long mantissa = (((bits & ((1L << 52) - 1)) | ((long)isNormal << 52)) ^ sign) - sign;
        int position = field - isNormal;
        int offset = position & (DigitBits - 1);

        // The position is below 2^11, so both digits exist. The upper one rounds down, and the lower one is the
        // remainder.
        ref long digit = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_digits), position >> 5);
        digit += (uint)(mantissa << offset);
        Unsafe.Add(ref digit, 1) += mantissa >> (DigitBits - offset);
        if ((++Count & (AdditionsBetweenCarries - 1)) == 0)
        {
            Carry();
        }
    }

    private void Widen(double value) => (_least, _greatest) = (Math.Min(_least, value), Math.Max(_greatest, value));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Carry()
    {
        for (int place = 0; place < _digits.Length - 1; place++)
        {
            // Rounded to nearest, so that a negative sum does not fill the digits above it.
            long carry = (_digits[place] + (1L << (DigitBits - 1))) >> DigitBits;
            _digits[place] -= carry << DigitBits;
            _digits[place + 1] += carry;
        }
    }
}
