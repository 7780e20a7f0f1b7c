namespace LatticeQmc;

/// <summary>The layouts in which a rule can be written.</summary>
public enum RuleFormat
{
    /// <summary>Our own JSON, the only one that keeps the method, weights and bounds.</summary>
    Json,

    /// <summary>LDData's lattice format: s, n and the components, one a line.</summary>
    Lattice,

    /// <summary>An index and a component on each line.</summary>
    TwoColumn,

    /// <summary>A component on each line.</summary>
    OneColumn,

    /// <summary>A NumPy array of 64-bit integers.</summary>
    Npy,
}
