namespace LatticeQmc;

/// <summary>
/// One interval of a box, with <paramref name="Low"/> below <paramref name="High"/>. An infinite one is reached by
/// y = 2t / (1 − t²), where y is the distance from the finite end and t runs from 0 to 1; or, with no finite end, y
/// is the value and t runs from −1 to 1. Then dy/dt = r (1 + r) with r = √(1 + y²), so a function that falls as 1 / y²
/// stays bounded. The map needs no function whose last bit depends on the system.
/// </summary>
internal readonly record struct BoxSide(double Low, double High)
{
    public double Length => High - Low;

    public bool IsInfinite => double.IsInfinity(Length);

    private bool IsWholeLine => double.IsInfinity(Low) && double.IsInfinity(High);

    /// <summary>Where y is 0.</summary>
    private double Origin => IsWholeLine ? 0 : Math.MinMagnitude(Low, High);

    /// <summary>The first value of t.</summary>
    private double Start => double.IsInfinity(Low) ? -1 : 0;

    /// <summary>The length of the range of t.</summary>
    private double Span => IsWholeLine ? 2 : 1;

    public double At(double unit)
    {
        if (!IsInfinite)
        {
            return Quantiles.Between(Low, High, unit);
        }

        double t = Start + (Span * Quantiles.Inside(unit));
        return Origin + (2 * t / ((1 - t) * (1 + t)));
    }

    /// <summary>The inverse of <see cref="At"/>, which is outside [0, 1] for a value outside the side.</summary>
    public double PositionOf(double value)
    {
        if (!IsInfinite)
        {
            return (value - Low) / Length;
        }

        double y = value - Origin;
        return ((y / (1 + Math.Sqrt(1 + (y * y)))) - Start) / Span;
    }

    /// <summary>The slope of <see cref="At"/> on an infinite side, and 1 on a finite one.</summary>
    public double Stretch(double value)
    {
        if (!IsInfinite)
        {
            return 1;
        }

        double y = value - Origin;
        double r = Math.Sqrt(1 + (y * y));
        return Span * r * (1 + r);
    }
}
