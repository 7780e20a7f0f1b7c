namespace LatticeQmc;

/// <summary>The kind of integrand that derivative bounds or weights describe.</summary>
public enum FunctionSpace
{
    /// <summary>A function on the unit cube.</summary>
    Cube,

    /// <summary>A function of period 1 in each variable.</summary>
    Periodic,

    /// <summary>A function of independent standard normal variables.</summary>
    Gaussian,
}
