namespace LatticeQmc;

/// <summary>
/// Adds components to a rule in the way that it was built. What the request promises replaces the rule's own.
/// </summary>
internal static class RuleExtension
{
    public static LatticeRule Extend(RuleDefinition rule, RuleRequest request, Execution execution)
    {
        const string Fixed = "-Rule, whose points are kept";
        RuleRequest.Refuse(request.PointCount != rule.PointCount, "PointCount", request.PointCount, Fixed);
        request.Accuracy?.Refuse(true, Fixed);
        RuleRequest.Refuse(true, "GeneratingVector", request.GeneratingVector is not null, Fixed);
        bool changesNothing = request.Promise == Promise.None && request is { Lambda: null, MinimumPointCount: null };
        int dimension = NewDimension(rule, request, changesNothing);
        RuleRequest merged = Merged(rule, request);
        if (dimension == rule.Dimension)
        {
            // Nothing is searched, so no construction can claim the vector for new bounds or weights.
            RuleDefinition same = changesNothing
                ? rule with { Name = merged.Name }
                : merged.Define(rule.PointCount, rule.Vector, ConstructionMethod.Given, merged.PromiseFor(dimension));
            return NewRule.From(same, execution);
        }

        if (merged is { Bounds: null, Weights: null, Promise: { IsPlain: true, OrderBound: null }, Lambda: null })
        {
            throw new LatticeInputException(
                "DerivativeBound",
                $"none was given, and no weights either.",
                $"Give bounds on the derivatives, as in -DerivativeBound 'j^-2', or give -Weight.");
        }

        var job = new CbcJob(rule.PointCount, dimension) { Start = rule.Vector, Distinct = request.Distinct };
        if (DoubleCbcWeights(rule, request, merged) is PodWeights weights)
        {
            merged.Promise.Check(rule.Dimension);
            RuleDefinition longer = DoubleCbc.Extend(job, merged.Promise.RequiredBounds, weights, execution);
            return NewRule.From(longer with { Name = merged.Name }, execution);
        }

        LatticeRule extended = RuleSearch.Run(job, merged, execution);
        bool staysIterated = rule.Method == ConstructionMethod.IteratedCbc && changesNothing;
        return NewRule.Reviewed(staysIterated ? extended.BuiltLike(rule) : extended, execution);
    }

    private static int NewDimension(RuleDefinition rule, RuleRequest request, bool changesNothing)
    {
        if (request.Dimension is null && changesNothing && request.Name is null)
        {
            throw new LatticeInputException(
                "Dimension",
                $"none was given.",
                $"Say how far to extend the rule, as in -Dimension {2 * rule.Dimension}.");
        }

        int dimension = request.Dimension ?? rule.Dimension;
        if (dimension < rule.Dimension)
        {
            const string ToShorten = "To keep only the first components, use -GeneratingVector with -Dimension.";
            throw new LatticeInputException(
                "Dimension",
                $"{dimension} is less than the {rule.Dimension} that the rule already has.",
                $"Give at least {rule.Dimension}. {ToShorten}");
        }

        return dimension;
    }

    private static RuleRequest Merged(RuleDefinition rule, RuleRequest request)
    {
        Promise promise = request.Promise.Over(rule.Promise);
        bool keepsLambda = request.Weights is null && promise.Space is FirstOrderCube;
        double? lambda = request.Lambda ?? (keepsLambda ? rule.Lambda : null);
        return new()
        {
            MinimumPointCount = request.MinimumPointCount ?? rule.MinimumPointCount,

            // A λ makes the weights anew, from the bounds as they now stand.
            Promise = lambda is null ? promise : promise with { Weights = request.Weights },
            Lambda = lambda,
            Name = request.Name ?? rule.Name,
        };
    }

    /// <summary>The weights so far, if the double CBC is to choose the rest as it chose them.</summary>
    private static PodWeights? DoubleCbcWeights(RuleDefinition rule, RuleRequest request, RuleRequest merged)
    {
        if (rule.Method != ConstructionMethod.DoubleCbc
            || request.Weights is not (null or PodWeights { Product: null })
            || merged is not { Lambda: null, MinimumPointCount: null, Promise.IsPlain: true }
            || merged is not { Bounds: { } bounds, Weights: PodWeights weights })
        {
            return null;
        }

        // Γ = B, the default, stays so when B is given anew.
        Wide[] orderWeights = weights.Order?.Take(rule.Dimension) ?? [];
        Wide[] ownBounds = rule.Bounds?.Order?.Take(rule.Dimension) ?? [];
        return request.Weights is null && orderWeights.SequenceEqual(ownBounds)
            ? weights with { Order = bounds.Order }
            : weights;
    }
}
