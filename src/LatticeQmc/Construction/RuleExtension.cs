namespace LatticeQmc;

/// <summary>Adds components to a rule in the way that it was built. A sequence in the request replaces the rule's own.</summary>
internal static class RuleExtension
{
    public static RuleDefinition Extend(RuleDefinition rule, RuleRequest request, Execution execution)
    {
        const string Fixed = "-Rule, whose points are kept";
        RuleRequest.Refuse(request.PointCount != rule.PointCount, "PointCount", request.PointCount, Fixed);
        RuleRequest.Refuse(true, "Tolerance", request.Tolerance, Fixed);
        RuleRequest.Refuse(true, "GeneratingVector", request.GeneratingVector is not null, Fixed);
        bool changesNothing = request is { Weights: null, Lambda: null, Bounds: null, MinimumPointCount: null };
        int dimension = request.Dimension ?? (changesNothing ? null : (int?)rule.Dimension)
            ?? throw new LatticeInputException("Dimension", $"none was given.", $"Say how far to extend the rule, as in -Dimension {2 * rule.Dimension}.");
        if (dimension < rule.Dimension)
        {
            throw new LatticeInputException("Dimension", $"{dimension} is less than the {rule.Dimension} that the rule already has.", $"Give at least {rule.Dimension}. To keep only the first components, use -GeneratingVector with -Dimension.");
        }

        RuleRequest merged = Merged(rule, request);
        if (dimension == rule.Dimension)
        {
            // Nothing is searched, so no construction can claim the vector for new bounds or weights.
            return changesNothing ? rule : RuleBuilder.Given(rule.Vector, merged);
        }

        var job = new CbcJob(rule.PointCount, dimension) { Start = rule.Vector, Distinct = request.Distinct };
        if (rule.Method == ConstructionMethod.DoubleCbc && request.Weights is null or PodWeights { Product: null }
            && merged is { Lambda: null, MinimumPointCount: null, Bounds: { } bounds, Weights: PodWeights weights })
        {
            // Γ = B, the default, stays so when B is given anew.
            bool followsBounds = request.Weights is null && (weights.Order?.Take(rule.Dimension) ?? []).SequenceEqual(rule.Bounds?.Order?.Take(rule.Dimension) ?? []);
            return DoubleCbc.Extend(job, bounds, followsBounds ? weights with { Order = bounds.Order } : weights, execution);
        }

        RuleDefinition extended = RuleBuilder.Construct(job, merged, execution);
        return rule.Method == ConstructionMethod.IteratedCbc && changesNothing ? extended with { Method = rule.Method, Iterations = rule.Iterations } : extended;
    }

    private static RuleRequest Merged(RuleDefinition rule, RuleRequest request)
    {
        double? lambda = request.Lambda ?? (request.Weights is null ? rule.Lambda : null);
        return new()
        {
            PointCount = rule.PointCount,
            MinimumPointCount = request.MinimumPointCount ?? rule.MinimumPointCount,
            Bounds = request.Bounds is { } given ? given with { Order = given.Order ?? rule.Bounds?.Order } : rule.Bounds,
            Lambda = lambda,
            Weights = (request.Weights, rule.Weights) switch
            {
                (PodWeights pod, PodWeights own) => new PodWeights(pod.Product ?? own.Product, pod.Order ?? own.Order),
                (null, var own) when lambda is null => own,
                (var other, _) => other,
            },
        };
    }
}
