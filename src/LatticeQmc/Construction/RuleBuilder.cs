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
            ?? throw new LatticeInputException(
                "Dimension",
                $"none was given.",
                $"Give the number of variables, as in -Dimension 100.");
        Limits.CheckDimension(dimension);
        if (request.Accuracy is Accuracy accuracy)
        {
            CheckAccuracy(accuracy, request);
            request = accuracy.IsCertain ? AtSecondOrder(request, execution) : request;
            return ForAccuracy(accuracy, dimension, request, execution);
        }

        var job = new CbcJob(request.RequiredPointCount, dimension) { Distinct = request.Distinct };
        return NewRule.Reviewed(RuleSearch.Run(job, request, execution), execution);
    }

    private static LatticeRule ForAccuracy(Accuracy accuracy, int dimension, RuleRequest request, Execution execution)
    {
        Promise promise = request.PromiseFor(dimension);
        LatticeRule Build(long pointCount) =>
            RuleSearch.Run(new(pointCount, dimension) { Distinct = request.Distinct }, request, execution);
        void CheckFits(long pointCount)
        {
            Recurrence recurrence = CbcSearch.RecurrenceFor(promise.Criterion!, dimension, pointCount);
            SearchPlan.CheckedGroups(pointCount, CbcSearch.RowsFor(recurrence, pointCount), accuracy.Parameter);
        }

        long fewestPoints = request.Distinct && dimension > 1 ? (2L * dimension) + 1 : 2;
        LatticeRule rule =
            new ToleranceSearch(accuracy, promise.Space.Smoothness, Build, CheckFits, execution).Find(fewestPoints);
        return NewRule.Reviewed(rule, execution);
    }

    private static void CheckAccuracy(Accuracy accuracy, RuleRequest request)
    {
        const string Embedded = "-MinimumPointCount, but it chooses a prime and an embedded rule needs a power of two";
        accuracy.Refuse(request is { Tolerance: not null, MaximumError: not null }, "-Tolerance");
        accuracy.Refuse(request.PointCount is not null, "-PointCount, which it chooses itself");
        accuracy.Refuse(request.MinimumPointCount is not null, Embedded);
        if (!(accuracy.Limit > 0 && double.IsFinite(accuracy.Limit)))
        {
            throw new LatticeInputException(
                accuracy.Parameter,
                $"{accuracy.Limit} is not a positive number.",
                $"Give the largest error bound that you accept, such as 1e-4.");
        }

        if (request.Bounds is null)
        {
            throw new LatticeInputException(
                accuracy.Parameter,
                $"{accuracy.Limit} is a limit on {accuracy.Figure}, which needs derivative bounds.",
                $"Add -DerivativeBound. Without bounds, give Invoke-LatticeIntegration a tolerance and no rule.");
        }
    }

    /// <summary>
    /// A maximum is proved under one promise only. To take it unasked is to promise more, so it is said.
    /// </summary>
    private static RuleRequest AtSecondOrder(RuleRequest request, Execution execution)
    {
        Promise promise = request.Promise;
        if (promise is not { Kind: null or FunctionSpace.Cube, Smoothness: null or 2 })
        {
            throw new LatticeInputException(
                nameof(request.MaximumError),
                $"{request.MaximumError} cannot be proved with {promise.Space.Name}.",
                $"Give -Space Cube -Smoothness 2 if the second derivatives are bounded too, or else use -Tolerance.");
        }

        if (promise.Smoothness is null && SecondOrderCube.SecondDerivativeBound.Of(promise) is null)
        {
            const string Taken = "-MaximumError takes the second derivatives to be bounded too, by the squares of";
            execution.Warn($"{Taken} -DerivativeBound. Give -Smoothness 2 to confirm that they are.");
        }

        return request with { Promise = promise with { Smoothness = 2 } };
    }

    private static RuleDefinition Given(IReadOnlyList<long> vector, RuleRequest request)
    {
        request.Accuracy?.Refuse(true, "-GeneratingVector, whose error is fixed");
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

        return request.Define(
            request.RequiredPointCount,
            [.. vector.Take(dimension)],
            ConstructionMethod.Given,
            request.PromiseFor(dimension));
    }

    private static int? ImpliedDimension(RuleRequest request) =>
        request.Promise.DerivativeBound?.Length
        ?? (request.Weights as PodWeights)?.Product?.Length
        ?? (request.Weights as ProjectionWeights)?.LargestCoordinate;
}
