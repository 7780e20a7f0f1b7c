using System.Globalization;

namespace LatticeQmc;

/// <summary>
/// A double's 53 bits with a 64-bit exponent, for weights such as (ℓ!)² and 0.25^j that leave the range of a double.
/// Inside that range it rounds as a double does.
/// </summary>
internal readonly record struct Wide : IComparable<Wide>
{
    // Far beyond any real weight, and small enough that products of 100,000 terms stay inside a long.
    public const long LargestPowerExponent = 1L << 40;

    private Wide(double mantissa, long exponent) => (Mantissa, Exponent) = (mantissa, exponent);

    public static Wide Zero => default;

    public static Wide One => new(1, 0);

    public static Wide Infinity => new(double.PositiveInfinity, 0);

    /// <summary>Of magnitude in [1, 2), or else zero, infinite or NaN with an exponent of 0.</summary>
    public double Mantissa { get; }

    public long Exponent { get; }

    public bool IsZero => Mantissa == 0;

    public bool IsFinite => double.IsFinite(Mantissa);

    /// <summary>True when <see cref="ToDouble"/> loses nothing.</summary>
    public bool FitsDouble => Exponent is >= -1022 and <= 1023;

    /// <summary>The number mantissa · 2^exponent.</summary>
    public static Wide FromParts(double mantissa, long exponent)
    {
        long bits = BitConverter.DoubleToInt64Bits(mantissa);
        long field = (bits >> 52) & 0x7FF;
        if (field is not (0 or 0x7FF))
        {
            return new(BitConverter.Int64BitsToDouble(bits - ((field - 1023) << 52)), exponent + field - 1023);
        }

        return mantissa == 0 ? Zero
            : field == 0 ? FromParts(Math.ScaleB(mantissa, 64), exponent - 64)
            : new(mantissa, 0);
    }

    public static implicit operator Wide(double value) => FromParts(value, 0);

    public static Wide operator -(Wide x) => FromParts(-x.Mantissa, x.Exponent);

    public static Wide operator *(Wide x, Wide y) => FromParts(x.Mantissa * y.Mantissa, x.Exponent + y.Exponent);

    public static Wide operator /(Wide x, Wide y) => FromParts(x.Mantissa / y.Mantissa, x.Exponent - y.Exponent);

    public static Wide operator -(Wide x, Wide y) => x + -y;

    public static Wide operator +(Wide x, Wide y)
    {
        if (x.IsZero || y.IsZero)
        {
            return x.IsZero ? y : x;
        }

        (Wide large, Wide small) = x.Exponent >= y.Exponent ? (x, y) : (y, x);
        long gap = Math.Min(large.Exponent - small.Exponent, 200);
        return FromParts(
            large.Mantissa + (small.Mantissa * BitConverter.Int64BitsToDouble((1023 - gap) << 52)),
            large.Exponent);
    }

    public static bool operator <(Wide x, Wide y) => (x - y).Mantissa < 0;

    public static bool operator >(Wide x, Wide y) => y < x;

    public static bool operator <=(Wide x, Wide y) => x == y || x < y;

    public static bool operator >=(Wide x, Wide y) => y <= x;

    public static Wide Exp(double x) => Math.Abs(x) < 700 ? Math.Exp(x) : PowerOfTwo(x / Math.Log(2));

    public static Wide Dot(Wide[] x, Wide[] y)
    {
        Wide sum = Zero;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    public Wide Abs() => new(Math.Abs(Mantissa), Exponent);

    public int CompareTo(Wide other) => this < other ? -1 : other < this ? 1 : 0;

    public Wide Sqrt() => FromParts(Math.Sqrt((Exponent & 1) == 0 ? Mantissa : 2 * Mantissa), Exponent >> 1);

    /// <summary>The natural logarithm.</summary>
    public double Log() => FitsDouble ? Math.Log(ToDouble()) : Math.Log(Mantissa) + (Exponent * Math.Log(2));

    public Wide Pow(double power)
    {
        double plain = Math.Pow(ToDouble(), power);
        if (IsZero || !IsFinite || (FitsDouble && double.IsNormal(plain)))
        {
            return plain;
        }

        // The sign, or NaN for a fractional power of a negative number.
        double sign = Math.Pow(Math.Sign(Mantissa), power);
        double fromExponent = Exponent * power;
        double fromMantissa = Math.Log2(Math.Abs(Mantissa)) * power;
        if (!(Math.Abs(fromExponent) + Math.Abs(fromMantissa) < LargestPowerExponent))
        {
            return sign * PowerOfTwo((Exponent + Math.Log2(Math.Abs(Mantissa))) * power);
        }

        return sign * PowerOfTwo(fromExponent) * PowerOfTwo(
            fromMantissa + Math.FusedMultiplyAdd(Exponent, power, -fromExponent));
    }

    /// <summary>The nearest double: infinite when too large, zero when too small.</summary>
    public double ToDouble() => Math.ScaleB(Mantissa, (int)Math.Clamp(Exponent, -2000, 2000));

    /// <summary>A double that is not smaller, so that a tiny bound never reads as zero.</summary>
    public double ToDoubleUpwards()
    {
        double nearest = ToDouble();
        return nearest < this ? Math.BitIncrement(nearest) : nearest;
    }

    /// <summary>Round-trips inside the range of a double; beyond it, nine digits for people to read.</summary>
    public override string ToString()
    {
        if (FitsDouble)
        {
            return ToDouble().ToString("R", CultureInfo.InvariantCulture);
        }

        double digits = Math.Log10(Math.Abs(Mantissa)) + (Exponent * Math.Log10(2));
        double decade = Math.Floor(digits);
        return FormattableString.Invariant($"{Math.Sign(Mantissa) * Math.Pow(10, digits - decade):G9}E{decade:+0;-0}");
    }

    /// <summary>Rounds up at both ends of the range: to infinity, or to the smallest power.</summary>
    private static Wide PowerOfTwo(double power)
    {
        if (double.IsNaN(power) || power > LargestPowerExponent)
        {
            return power * double.PositiveInfinity;
        }

        power = Math.Max(power, -LargestPowerExponent);
        double whole = Math.Floor(power);
        return FromParts(Math.Pow(2, power - whole), (long)whole);
    }
}
