namespace LatticeQmc.Cmdlets;

/// <summary>What Export-LatticePlot draws.</summary>
public enum PlotKind
{
    /// <summary>The points, in two of their coordinates.</summary>
    Projection,

    /// <summary>The weight γ_j against j.</summary>
    Weight,

    /// <summary>An error figure of the first s components against s.</summary>
    Dimension,

    /// <summary>An error figure against n or the evaluations, with its fitted rate.</summary>
    Convergence,

    /// <summary>Estimates and their intervals against the evaluations.</summary>
    Estimate,

    /// <summary>Sobol' indices as bars.</summary>
    Sensitivity,

    /// <summary>How often each output of a run took each value.</summary>
    Histogram,

    /// <summary>The share of a run's evaluations that stayed at or below each value.</summary>
    Cumulative,

    /// <summary>Each output of a run against each input.</summary>
    Scatter,
}
