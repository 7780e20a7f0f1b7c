namespace LatticeQmc;

/// <summary>The mathematics of one distribution: its quantile function, the inverse of that, and its range.</summary>
/// <param name="Low">The least value, or minus infinity.</param>
/// <param name="High">The greatest value, or infinity.</param>
/// <param name="ValueAt">The least value whose lower tail is at least the given one.</param>
/// <param name="TailsInside">The tails at a value from <paramref name="Low"/> to below <paramref name="High"/>.</param>
internal sealed record Law(double Low, double High, Func<Tails, double> ValueAt, Func<double, Tails> TailsInside)
{
    /// <summary>Rises from 0 to 1, and is finite at both.</summary>
    public Func<double, double> Quantile { get; init; } = p => ValueAt(Tails.Of(Quantiles.Inside(p)));

    /// <summary>Null for a continuous law. Otherwise the least probability of an outcome that a run must see.</summary>
    public double? RarestChance { get; init; }

    /// <summary>How a law of steps is cut, which must not land between two of them.</summary>
    public Func<double, double, Law>? CutSteps { get; init; }

    /// <summary>A bounded law, whose quantile function reaches both ends.</summary>
    public static Law Bounded(double low, double high, Func<double, double> quantile, Func<double, double> lowerTail) =>
        new(low, high, tails => quantile(tails.Lower), x => Tails.Of(lowerTail(x))) { Quantile = quantile };

    public Tails TailsAt(double value)
    {
        if (value < Low || double.IsNegativeInfinity(value))
        {
            return new(0, 1);
        }

        return value >= High ? new(1, 0) : TailsInside(value);
    }

    /// <summary>The probability of the closed range.</summary>
    public double MassWithin(double low, double high) =>
        TailsAt(RarestChance is null ? low : Math.BitDecrement(low)).MassUpTo(TailsAt(high));

    /// <summary>The law of the values that fall in a range.</summary>
    public Law Within(double low, double high)
    {
        if (CutSteps is not null)
        {
            return CutSteps(low, high);
        }

        (Tails from, Tails to) = (TailsAt(low), TailsAt(high));
        double mass = from.MassUpTo(to);
        return new(Math.Max(low, Low), Math.Min(high, High), CutValueAt, CutTailsAt);

        double CutValueAt(Tails tails) =>
            Math.Clamp(ValueAt(new(from.Lower + (tails.Lower * mass), to.Upper + (tails.Upper * mass))), low, high);

        Tails CutTailsAt(double value)
        {
            Tails uncut = TailsAt(value);
            return new(from.MassUpTo(uncut) / mass, uncut.MassUpTo(to) / mass);
        }
    }

    /// <summary>This law of the unit interval, moved to another.</summary>
    public Law Stretched(double low, double high) => new(
        low,
        high,
        tails => Quantiles.Between(low, high, ValueAt(tails)),
        value => TailsAt((value - low) / (high - low)));
}
