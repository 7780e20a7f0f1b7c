namespace LatticeQmc;

/// <summary>Measures a rule against bounds and weights: whole, or for each dimension and level.</summary>
internal static class BoundReport
{
    public static IReadOnlyList<LatticeBound> Measure(LatticeRule rule, BoundRequest request, Execution execution)
    {
        RuleDefinition measured = WithRequested(rule.Definition, request);
        if (request.PerLevel && !long.IsPow2(measured.PointCount))
        {
            throw new LatticeInputException(
                "PerLevel",
                $"a rule of {measured.PointCount} points has no levels, since that is not a power of two.",
                $"Build an embedded rule with -MinimumPointCount, or leave out -PerLevel.");
        }

        // Any vector for a power of two has levels, and their guarantees hold whether or not it was built for them.
        measured = measured with { MinimumPointCount = measured.MinimumPointCount ?? 2 };
        List<LatticeBound> report = [];
        foreach (long level in request.PerLevel ? measured.Levels() : [measured.PointCount])
        {
            report.AddRange(
                MeasureLevel(measured with { PointCount = level }, request, level == measured.PointCount, execution));
        }

        if (request.Lambda is not null && report.Exists(bound => bound.TheoreticalBound is null))
        {
            const string Reason =
                "The a priori bound is promised only for a plain CBC run with the same weights and point count.";
            execution.Warn($"TheoreticalBound is null where the rule does not meet it. {Reason}");
        }

        return report;
    }

    private static RuleDefinition WithRequested(RuleDefinition rule, BoundRequest request)
    {
        (request.Promise.Weights as ProjectionWeights)?.CheckWithin(rule.Dimension);
        Promise promise = request.Promise.Over(rule.Promise);
        if (promise.DerivativeBound is null
            && (promise.Weights is null || promise.OrderBound is not null || request.Lambda is not null))
        {
            throw new LatticeInputException(
                "DerivativeBound",
                $"none was given, and the rule has none of its own.",
                $"Give the bounds to measure against, as in -DerivativeBound 'j^-2'.");
        }

        promise.Check(rule.Dimension);
        promise.RefuseUnlessFirstOrder("Lambda", request.Lambda);
        return rule with { Promise = promise };
    }

    private static IEnumerable<LatticeBound> MeasureLevel(
        RuleDefinition rule,
        BoundRequest request,
        bool warn,
        Execution execution)
    {
        int first = request.PerDimension ? 1 : rule.Dimension;
        double[]? aPriori = request.Lambda is double lambda ? APrioriBound.Prefixes(rule, lambda) : null;
        Figures[] figures = Figures.Prefixes(rule, first, execution);
        Space space = rule.Promise.Space;
        Enclosure[]? attained = rule.Bounds is not null && space.Attained(rule.Promise) is Criterion criterion
            ? SquaredError.Prefixes(rule.PointCount, rule.Vector, criterion, first, execution)
            : null;
        if (warn)
        {
            figures[^1].WarnOfLimits(rule.Promise, execution);
        }

        return figures.Select((figure, index) => new LatticeBound
        {
            Name = rule.Name,
            PointCount = rule.PointCount,
            Dimension = first + index,
            Method = rule.Method,
            Space = space.Kind,
            Smoothness = space.Smoothness,
            WorstCaseError = figure.WorstCaseError,
            NormBound = figure.NormBound,
            WeightedBound = figure.WeightedBound,
            ErrorBound = figure.ErrorBound,
            MaximumError = figure.MaximumError,
            AttainedError = attained is null ? null : Figures.Root(attained[index].Lower),

            // Shown only where it is a true bound for this very rule.
            TheoreticalBound = aPriori?[first - 1 + index] is double bound
                && bound >= (figure.WeightedBound ?? figure.ErrorBound)
                ? bound
                : null,
        });
    }
}
