namespace LatticeQmc;

/// <summary>Measures a rule against bounds and weights: whole, or for each dimension and level.</summary>
internal static class BoundReport
{
    public static IReadOnlyList<LatticeBound> Measure(LatticeRule rule, BoundRequest request, Execution execution)
    {
        RuleDefinition measured = WithRequested(rule.Definition, request);
        if (request.PerLevel && measured.MinimumPointCount is null)
        {
            // Any vector for a power of two has levels, and their guarantees hold whether or not it was built for them.
            measured = long.IsPow2(measured.PointCount)
                ? measured with { MinimumPointCount = 2 }
                : throw new LatticeInputException("PerLevel", $"a rule of {measured.PointCount} points has no levels, since that is not a power of two.", $"Build an embedded rule with -MinimumPointCount, or leave out -PerLevel.");
        }

        List<LatticeBound> report = [];
        foreach (long level in request.PerLevel ? measured.Levels() : [measured.PointCount])
        {
            report.AddRange(MeasureLevel(measured with { PointCount = level }, request, level == measured.PointCount, execution));
        }

        if (request.Lambda is not null && report.Exists(bound => bound.TheoreticalBound is null))
        {
            execution.Warn($"TheoreticalBound is null where the rule does not meet it. The a priori bound is promised only for a plain CBC run with the same weights and point count.");
        }

        return report;
    }

    private static RuleDefinition WithRequested(RuleDefinition rule, BoundRequest request)
    {
        if (request.ProjectionWeight is not null && (request.Weight ?? request.OrderWeight) is Sequence other)
        {
            throw new LatticeInputException("ProjectionWeight", $"it was given together with -{other.Parameter}.", $"Give one kind of weights.");
        }

        request.ProjectionWeight?.CheckWithin(rule.Dimension);
        var own = rule.Weights as PodWeights;
        Weights? weights = (request.Weight ?? request.OrderWeight) is null
            ? request.ProjectionWeight ?? rule.Weights
            : new PodWeights(request.Weight ?? own?.Product, request.OrderWeight ?? own?.Order);
        if ((request.DerivativeBound ?? rule.Bounds?.Coordinate) is Sequence coordinate)
        {
            return rule with { Weights = weights, Bounds = new(coordinate, request.OrderBound ?? rule.Bounds?.Order) };
        }

        if (weights is null || request.OrderBound is not null || request.Lambda is not null)
        {
            throw new LatticeInputException("DerivativeBound", $"none was given, and the rule has none of its own.", $"Give the bounds to measure against, as in -DerivativeBound 'j^-2'.");
        }

        return rule with { Weights = weights };
    }

    private static IEnumerable<LatticeBound> MeasureLevel(RuleDefinition rule, BoundRequest request, bool warn, Execution execution)
    {
        int first = request.PerDimension ? 1 : rule.Dimension;
        double[]? aPriori = request.Lambda is double lambda ? APrioriBound.Prefixes(rule, lambda) : null;
        Figures[] figures = Figures.Prefixes(rule, first, execution);
        Wide[]? attained = rule.Bounds is null ? null : SquaredError.Prefixes(rule.PointCount, rule.Vector, rule.Bounds.AttainedWeights(), first, execution);
        if (warn)
        {
            figures[^1].WarnOfInfinity(execution);
        }

        return figures.Select((figure, index) => new LatticeBound
        {
            PointCount = rule.PointCount,
            Dimension = first + index,
            Method = rule.Method,
            WorstCaseError = figure.WorstCaseError,
            NormBound = figure.NormBound,
            WeightedBound = figure.WeightedBound,
            ErrorBound = figure.ErrorBound,
            AttainedError = attained is null ? null : Figures.Root(attained[index]),

            // Shown only where it is a true bound for this very rule.
            TheoreticalBound = aPriori?[first - 1 + index] is double bound && bound >= (figure.WeightedBound ?? figure.ErrorBound) ? bound : null,
        });
    }
}
