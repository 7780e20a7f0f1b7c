namespace LatticeQmc;

/// <summary>
/// The error figures of one rule, flat so that a CSV file loses nothing. A figure that does not apply is null.
/// </summary>
public sealed class LatticeBound
{
    internal LatticeBound()
    {
    }

    /// <summary>The rule's label.</summary>
    public string? Name { get; internal init; }

    /// <summary>The number of points measured.</summary>
    public long PointCount { get; internal init; }

    /// <summary>The number of leading components measured.</summary>
    public int Dimension { get; internal init; }

    /// <summary>Where the vector came from.</summary>
    public ConstructionMethod Method { get; internal init; }

    /// <summary>The kind of integrand that the figures are for.</summary>
    public FunctionSpace Space { get; internal init; }

    /// <summary>How many derivatives in each variable the figures assume.</summary>
    public int Smoothness { get; internal init; }

    /// <summary>e(γ), the shift-averaged worst-case error.</summary>
    public double? WorstCaseError { get; internal init; }

    /// <summary>M, the bound on the integrand's squared norm.</summary>
    public double? NormBound { get; internal init; }

    /// <summary>e(γ) √M, Gilbert, Kuo and Sloan's bound.</summary>
    public double? WeightedBound { get; internal init; }

    /// <summary>The guarantee on the root-mean-square error over one random shift.</summary>
    public double? ErrorBound { get; internal init; }

    /// <summary>
    /// The exact root-mean-square error of one integrand that keeps the promise: no valid bound is lower.
    /// </summary>
    public double? AttainedError { get; internal init; }

    /// <summary>The paper's a priori bound for a λ.</summary>
    public double? TheoreticalBound { get; internal init; }

    /// <summary>Under the second-order promise, the error is never larger than this, whatever the shift.</summary>
    public double? MaximumError { get; internal init; }
}
