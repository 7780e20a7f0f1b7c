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
        int dimension = request.Dimension
            ?? throw new LatticeInputException("Dimension", $"none was given.", $"Say how far to extend the rule, as in -Dimension {2 * rule.Dimension}.");
        if (dimension < rule.Dimension)
        {
            throw new LatticeInputException("Dimension", $"{dimension} is less than the {rule.Dimension} that the rule already has.", $"Give at least {rule.Dimension}. To keep only the first components, use -GeneratingVector with -Dimension.");
        }

        var job = new CbcJob(rule.PointCount, dimension) { Start = rule.Vector, Distinct = request.Distinct };
        DerivativeBounds? bounds = request.Bounds is { } given ? given with { Order = given.Order ?? rule.Bounds?.Order } : rule.Bounds;
        long? minimum = request.MinimumPointCount ?? rule.MinimumPointCount;
        Weights? weights = request.Weights is PodWeights pod && rule.Weights is PodWeights own ? new PodWeights(pod.Product ?? own.Product, pod.Order ?? own.Order) : request.Weights;
        if (rule.Method == ConstructionMethod.DoubleCbc && request is { Lambda: null, Weights: null or PodWeights { Product: null } }
            && minimum is null && bounds is not null && (weights ?? rule.Weights) is PodWeights chosen)
        {
            // Γ = B, the default, stays so when B is given anew.
            bool followsBounds = request.Weights is null && (chosen.Order?.Take(rule.Dimension) ?? []).SequenceEqual(rule.Bounds?.Order?.Take(rule.Dimension) ?? []);
            return DoubleCbc.Extend(job, bounds, followsBounds ? chosen with { Order = bounds.Order } : chosen, execution);
        }

        bool keepsWeights = request is { Weights: null, Lambda: null };
        double? lambda = keepsWeights ? rule.Lambda : request.Lambda;
        RuleDefinition extended = RuleBuilder.Construct(
            job,
            new() { MinimumPointCount = minimum, Bounds = bounds, Lambda = lambda, Weights = keepsWeights && lambda is null ? rule.Weights : weights },
            execution);
        if (dimension == rule.Dimension)
        {
            // Nothing was searched, so no construction can claim the vector for new bounds or weights.
            return keepsWeights && request is { Bounds: null, MinimumPointCount: null } ? rule : extended with { Method = ConstructionMethod.Given };
        }

        return keepsWeights && rule.Method == ConstructionMethod.IteratedCbc ? extended with { Method = rule.Method, Iterations = rule.Iterations } : extended;
    }
}
