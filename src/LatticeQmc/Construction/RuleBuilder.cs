namespace LatticeQmc;

/// <summary>Sends a request for a rule to the construction that serves it.</summary>
internal static class RuleBuilder
{
    public static LatticeRule Build(RuleRequest request, Execution execution)
    {
        if (request.Rule is LatticeRule rule)
        {
            return LatticeRule.Create(RuleExtension.Extend(rule.Definition, request, execution), execution);
        }

        if (request.GeneratingVector is { } vector)
        {
            return LatticeRule.Create(Given(vector, request), execution);
        }

        int dimension = request.Dimension ?? ImpliedDimension(request)
            ?? throw new LatticeInputException("Dimension", $"none was given.", $"Give the number of variables, as in -Dimension 100.");
        Limits.CheckDimension(dimension);
        if (request.Tolerance is double tolerance)
        {
            return ForTolerance(tolerance, dimension, request, execution);
        }

        var job = new CbcJob(RequiredPointCount(request), dimension) { Distinct = request.Distinct };
        return LatticeRule.Create(Construct(job, request, execution), execution);
    }

    /// <summary>Plain, direct or embedded CBC.</summary>
    public static RuleDefinition Construct(CbcJob job, RuleRequest request, Execution execution)
    {
        job.Checked();
        RuleDefinition.CheckLevels(request.MinimumPointCount, job.PointCount);
        Weights? chosen = request.ChosenWeights();
        Weights weights = chosen ?? request.Bounds?.AsWeights()
            ?? throw new LatticeInputException("DerivativeBound", $"none was given, and no weights either.", $"Give bounds on the derivatives, as in -DerivativeBound 'j^-2', or give -Weight.");
        (chosen as ProjectionWeights)?.CheckWithin(job.Dimension);

        // Bounds that the search does not read must still be refused before it starts.
        request.Bounds?.Coordinate.Take(job.Dimension);
        request.Bounds?.Order?.Take(job.Dimension);
        IReadOnlyList<long> vector = request.MinimumPointCount is long minimum ? EmbeddedCbc.Run(job, minimum, weights, execution) : PlainCbc.Run(job, weights, execution);
        return new(job.PointCount, vector, chosen is null ? ConstructionMethod.Direct : ConstructionMethod.Cbc)
        {
            MinimumPointCount = request.MinimumPointCount,
            Weights = chosen,
            Bounds = request.Bounds,
            Lambda = request.Lambda,
        };
    }

    private static LatticeRule ForTolerance(double tolerance, int dimension, RuleRequest request, Execution execution)
    {
        RuleRequest.Refuse(request.PointCount is not null, "Tolerance", tolerance, "-PointCount, which it chooses itself");
        RuleRequest.Refuse(request.MinimumPointCount is not null, "Tolerance", tolerance, "-MinimumPointCount, but it chooses a prime and an embedded rule needs a power of two");
        if (!(tolerance > 0 && double.IsFinite(tolerance)))
        {
            throw new LatticeInputException("Tolerance", $"{tolerance} is not a positive number.", $"Give the largest error bound that you accept, such as 1e-4.");
        }

        DerivativeBounds bounds = request.Bounds
            ?? throw new LatticeInputException("Tolerance", $"{tolerance} is a limit on ErrorBound, which needs derivative bounds.", $"Add -DerivativeBound.");
        Weights weights = request.ChosenWeights() ?? bounds.AsWeights();
        Execution quiet = execution with { OnWarning = null };
        LatticeRule rule = ToleranceSearch.Find(
            tolerance,
            request.Distinct && dimension > 1 ? (2L * dimension) + 1 : 2,
            pointCount => LatticeRule.Create(Construct(new(pointCount, dimension) { Distinct = request.Distinct }, request, quiet), quiet),
            pointCount => SearchPlan.CheckedGroups(pointCount, CbcSearch.RecurrenceFor(weights, dimension, pointCount).SourceRows - 1, "Tolerance"),
            execution);
        new Figures(rule.WorstCaseError, rule.NormBound, rule.WeightedBound, rule.ErrorBound).WarnOfInfinity(execution);
        return rule;
    }

    /// <summary>A vector as it stands, with the bounds and weights of a request.</summary>
    public static RuleDefinition Given(IReadOnlyList<long> vector, RuleRequest request)
    {
        RuleRequest.Refuse(true, "Tolerance", request.Tolerance, "-GeneratingVector, whose error is fixed");
        RuleRequest.Refuse(true, "Distinct", request.Distinct, "-GeneratingVector, whose components are fixed");
        int dimension = request.Dimension ?? vector.Count;
        Limits.CheckDimension(dimension, request.Dimension is null ? "GeneratingVector" : "Dimension");
        if (dimension > vector.Count)
        {
            throw new LatticeInputException("Dimension", $"{dimension} is more than the {vector.Count} components of -GeneratingVector.", $"Leave -Dimension out, and pipe the rule to New-LatticeRule -Dimension {dimension} to extend it.");
        }

        (request.Weights as ProjectionWeights)?.CheckWithin(dimension);
        return new(RequiredPointCount(request), [.. vector.Take(dimension)], ConstructionMethod.Given)
        {
            MinimumPointCount = request.MinimumPointCount,
            Weights = request.ChosenWeights(),
            Bounds = request.Bounds,
            Lambda = request.Lambda,
        };
    }

    private static long RequiredPointCount(RuleRequest request) => request.PointCount
        ?? throw new LatticeInputException("PointCount", $"none was given.", $"Give the number of points, as in -PointCount 1009{(request.GeneratingVector is null ? ", or ask for an accuracy with -Tolerance" : "")}.");

    private static int? ImpliedDimension(RuleRequest request) =>
        request.Bounds?.Coordinate.Length ?? (request.Weights as PodWeights)?.Product?.Length ?? (request.Weights as ProjectionWeights)?.LargestCoordinate;
}
