namespace LatticeQmc;

/// <summary>A weight γ_u for every set u of coordinates.</summary>
internal abstract record Weights
{
    /// <summary>Sums over the sets within the first coordinates, leaving out at most a fraction of Σ γ_u 6^−|u|.</summary>
    public abstract Recurrence ToRecurrence(int dimension, double negligible);

    /// <summary>The same for choosing components, where only what differs between candidates counts.</summary>
    public virtual Recurrence ToSearchRecurrence(int dimension, double negligible) => ToRecurrence(dimension, negligible);

    /// <summary>The weights γ_u^power · factor^|u|.</summary>
    public abstract Weights Raised(double power, Wide factor);
}
