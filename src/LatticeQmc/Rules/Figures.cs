namespace LatticeQmc;

/// <summary>The figures that a rule carries. One that does not apply is null.</summary>
internal sealed record Figures(double? WorstCaseError, double? NormBound, double? WeightedBound, double? ErrorBound)
{
    public static Figures Of(RuleDefinition rule, Execution execution)
    {
        Figures figures = Prefixes(rule, rule.Dimension, execution)[0];
        figures.WarnOfInfinity(execution);
        return figures;
    }

    /// <summary>The figures of the first <paramref name="firstDimension"/> components, and of each longer prefix.</summary>
    public static Figures[] Prefixes(RuleDefinition rule, int firstDimension, Execution execution)
    {
        Wide[]? Squares(Weights? weights) => weights is null ? null : SquaredError.Prefixes(rule.PointCount, rule.Vector, weights, firstDimension, execution);

        // The norm first: it is quick, and it reads every sequence, so bad input is refused before the long sums.
        Wide[]? norms = rule is { Weights: { } weights, Bounds: { } bounds } ? LatticeQmc.NormBound.Prefixes(weights, bounds, rule.Dimension) : null;
        Wide[]? guarantees = Squares(rule.Bounds?.AsWeights());
        Wide[]? errors = Squares(rule.Weights) ?? (rule.Method == ConstructionMethod.Direct ? guarantees : null);
        var figures = new Figures[rule.Dimension - firstDimension + 1];
        for (int index = 0; index < figures.Length; index++)
        {
            figures[index] = new(
                errors is null ? null : Root(errors[index]),
                norms?[firstDimension - 1 + index].ToDouble(),
                norms is null || errors is null ? null : Root(Weighted(errors[index], norms[firstDimension - 1 + index])),
                guarantees is null ? null : Root(guarantees[index]));
        }

        return figures;
    }

    /// <summary>e(β) for any n and any vector.</summary>
    public static double Guarantee(long pointCount, IReadOnlyList<long> vector, DerivativeBounds bounds, Execution execution) =>
        Root(SquaredError.Of(pointCount, vector, bounds.AsWeights(), execution));

    /// <summary>e² M. With an infinite norm there is no bound, even when e is zero.</summary>
    public static Wide Weighted(Wide squaredError, Wide norm) => norm.IsFinite ? squaredError * norm : norm;

    public static double Root(Wide square) => square.Sqrt().ToDoubleUpwards();

    public void WarnOfInfinity(Execution execution)
    {
        const double Infinity = double.PositiveInfinity;
        string names = (WorstCaseError is Infinity ? ", WorstCaseError" : "") + (NormBound is Infinity ? ", NormBound" : "")
            + (WeightedBound is Infinity ? ", WeightedBound" : "") + (ErrorBound is Infinity ? ", ErrorBound" : "");
        if (names.Length > 0)
        {
            string otherCause = NormBound is Infinity ? " NormBound is also infinite when a set with a positive derivative bound has weight 0." : "";
            execution.Warn($"Reported as Infinity, since the true value overflows a double (1.8e308): {names[2..]}.{otherCause}");
        }
    }
}
