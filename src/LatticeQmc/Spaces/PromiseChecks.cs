namespace LatticeQmc;

/// <summary>
/// Refuses, by name, the parts of a promise that have no meaning together, and those that are missing.
/// </summary>
internal static class PromiseChecks
{
    /// <summary>Also reads every bound, so that a bad one is refused before any long work starts.</summary>
    public static void Check(this Promise promise, int dimension)
    {
        RefuseForeignParts(promise, promise.Space);
        RefuseMissingParts(promise, promise.Space);
        promise.DerivativeBound?.CheckUpTo(dimension);
        foreach (PromiseSequence extra in promise.Space.Extras)
        {
            extra.Of(promise)?.CheckUpTo(dimension);
        }

        CheckOrderBound(promise, dimension);
    }

    /// <summary>For what only Gilbert, Kuo and Sloan's own setting has.</summary>
    public static void RefuseUnlessFirstOrder(this Promise promise, string parameter, object? value)
    {
        if (value is not null && promise.Space is not FirstOrderCube)
        {
            throw new LatticeInputException(
                parameter,
                $"{value} belongs to the paper's first-order theory on the cube, not to {promise.Space.Name}.",
                $"Leave out -{parameter}: the direct construction needs no weights.");
        }
    }

    private static void RefuseForeignParts(Promise promise, Space space)
    {
        foreach (PromiseSequence part in PromiseSequence.All)
        {
            if (promise.Extras.ContainsKey(part) && !space.Takes(part))
            {
                throw Foreign(part.Name, space, $"Give {part.Home}, or leave it out.");
            }
        }

        if (promise.Weights is not null && !space.TakesWeights)
        {
            string parameter = promise.Weights switch
            {
                PodWeights { Product: not null } => "Weight",
                PodWeights => "OrderWeight",
                _ => "ProjectionWeight",
            };
            throw Foreign(
                parameter,
                space,
                "Leave the weights out: this guarantee is built from -DerivativeBound alone.");
        }
    }

    private static void RefuseMissingParts(Promise promise, Space space)
    {
        if (promise is { OrderBound: not null, DerivativeBound: null })
        {
            throw new LatticeInputException(
                nameof(promise.OrderBound),
                $"it bounds nothing without -DerivativeBound.",
                $"Give -DerivativeBound too, such as 'j^-2'.");
        }

        if (space is not FirstOrderCube && promise is { DerivativeBound: null, Weights: null })
        {
            string weights = space.TakesWeights ? ", or give -Weight" : "";
            throw new LatticeInputException(
                nameof(promise.DerivativeBound),
                $"none was given, and {space.Name} is a promise about bounds.",
                $"Give bounds on the derivatives, as in -DerivativeBound 'j^-2'{weights}.");
        }

        foreach (PromiseSequence extra in space.Extras)
        {
            if (extra.IfMissing is string remedy && extra.Of(promise) is null)
            {
                throw new LatticeInputException(
                    extra.Name,
                    $"none was given, and {space.Name} needs one.",
                    $"{remedy}");
            }
        }
    }

    private static void CheckOrderBound(Promise promise, int dimension)
    {
        int orders = promise.OrderCount(dimension);
        if (orders > dimension && promise.OrderBound?.Length is int length && length < orders)
        {
            FormattableString variables = $"{dimension} variables of smoothness {promise.Space.Smoothness}";
            throw new LatticeInputException(
                nameof(promise.OrderBound),
                $"only {length} values are given, and {variables} reach order {orders}.",
                $"Give -OrderBound at least {orders} values, or a formula such as '(l!)^2'.");
        }

        promise.OrderBound?.CheckUpTo(orders);
    }

    private static LatticeInputException Foreign(string parameter, Space space, string remedy) =>
        new(parameter, $"it has no meaning with {space.Name}.", $"{remedy}");
}
