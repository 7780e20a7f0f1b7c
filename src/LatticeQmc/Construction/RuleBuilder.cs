namespace LatticeQmc;

/// <summary>Sends a request for a rule to the construction that serves it.</summary>
internal static class RuleBuilder
{
    public static LatticeRule Build(RuleRequest request, Execution execution)
    {
        if (request.Rule is LatticeRule rule)
        {
            return RuleExtension.Extend(rule.Definition, request, execution);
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

        var job = new CbcJob(request.RequiredPointCount, dimension) { Distinct = request.Distinct };
        return NewRule.Reviewed(RuleSearch.Run(job, request, execution), execution);
    }

    private static LatticeRule ForTolerance(double tolerance, int dimension, RuleRequest request, Execution execution)
    {
        CheckTolerance(tolerance, request);
        Promise promise = request.PromiseFor(dimension);
        LatticeRule Build(long pointCount) => RuleSearch.Run(new(pointCount, dimension) { Distinct = request.Distinct }, request, execution);
        void CheckFits(long pointCount)
        {
            Recurrence recurrence = CbcSearch.RecurrenceFor(promise.Criterion!, dimension, pointCount);
            SearchPlan.CheckedGroups(pointCount, CbcSearch.RowsFor(recurrence, pointCount), "Tolerance");
        }

        long fewestPoints = request.Distinct && dimension > 1 ? (2L * dimension) + 1 : 2;
        LatticeRule rule = new ToleranceSearch(tolerance, promise.Space.Smoothness, Build, CheckFits, execution).Find(fewestPoints);
        return NewRule.Reviewed(rule, execution);
    }

    private static void CheckTolerance(double tolerance, RuleRequest request)
    {
        const string Embedded = "-MinimumPointCount, but it chooses a prime and an embedded rule needs a power of two";
        RuleRequest.Refuse(request.PointCount is not null, "Tolerance", tolerance, "-PointCount, which it chooses itself");
        RuleRequest.Refuse(request.MinimumPointCount is not null, "Tolerance", tolerance, Embedded);
        if (!(tolerance > 0 && double.IsFinite(tolerance)))
        {
            throw new LatticeInputException(
                "Tolerance",
                $"{tolerance} is not a positive number.",
                $"Give the largest error bound that you accept, such as 1e-4.");
        }

        if (request.Bounds is null)
        {
            throw new LatticeInputException(
                "Tolerance",
                $"{tolerance} is a limit on ErrorBound, which needs derivative bounds.",
                $"Add -DerivativeBound. Without bounds, give Invoke-LatticeIntegration a tolerance and no rule.");
        }
    }

    private static RuleDefinition Given(IReadOnlyList<long> vector, RuleRequest request)
    {
        RuleRequest.Refuse(true, "Tolerance", request.Tolerance, "-GeneratingVector, whose error is fixed");
        RuleRequest.Refuse(true, "Distinct", request.Distinct, "-GeneratingVector, whose components are fixed");
        int dimension = request.Dimension ?? vector.Count;
        Limits.CheckDimension(dimension, request.Dimension is null ? "GeneratingVector" : "Dimension");
        if (dimension > vector.Count)
        {
            throw new LatticeInputException(
                "Dimension",
                $"{dimension} is more than the {vector.Count} components of -GeneratingVector.",
                $"Leave -Dimension out, and pipe the rule to New-LatticeRule -Dimension {dimension} to extend it.");
        }

        return request.Define(request.RequiredPointCount, [.. vector.Take(dimension)], ConstructionMethod.Given, request.PromiseFor(dimension));
    }

    private static int? ImpliedDimension(RuleRequest request) =>
        request.Promise.DerivativeBound?.Length
        ?? (request.Weights as PodWeights)?.Product?.Length
        ?? (request.Weights as ProjectionWeights)?.LargestCoordinate;
}
