namespace LatticeQmc;

/// <summary>What inputs mean for a guarantee. Files of points hold these names, so they must never change.</summary>
internal enum InputKind
{
    /// <summary>A finite box, or uniform variables.</summary>
    Uniform,

    /// <summary>Independent normal or lognormal variables.</summary>
    Normal,

    /// <summary>One of those two, but so narrow for its distance from 0 that rounding counts.</summary>
    Narrow,

    /// <summary>A box with an infinite limit, whose points each have a weight.</summary>
    Infinite,

    Other,
}
