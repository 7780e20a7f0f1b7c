namespace LatticeQmc;

/// <summary>Gives the model's values at whichever points a method asks for, wherever the model runs.</summary>
internal interface IModelRunner
{
    /// <summary>The names of the outputs, known after the first phase. A lone number has none.</summary>
    IReadOnlyList<string?> Outputs { get; }

    /// <summary>
    /// Every output of the first point, then those of the second, and so on. All are finite, but for those of a point
    /// that failed and was skipped, which are NaN.
    /// </summary>
    double[] Evaluate(PointPhase phase);
}
