namespace LatticeQmc;

/// <summary>A map applied to each coordinate after the shift.</summary>
public enum PointTransform
{
    /// <summary>Coordinates in [0, 1).</summary>
    None,

    /// <summary>1 − |2x − 1|, which keeps the integral and makes the integrand periodic.</summary>
    Tent,

    /// <summary>The inverse of the standard normal distribution function, for integrals against that density.</summary>
    Normal,
}
