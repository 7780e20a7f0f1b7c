namespace LatticeQmc;

/// <summary>Refuses, by name, the parts of a promise that have no meaning together, and those that are missing.</summary>
internal static class PromiseChecks
{
    /// <summary>Also reads every bound, so that a bad one is refused before any long work starts.</summary>
    public static void Check(this Promise promise, int dimension)
    {
        RefuseForeignParts(promise, promise.Space);
        RefuseMissingParts(promise, promise.Space);
        promise.DerivativeBound?.CheckUpTo(dimension);
        promise.SecondDerivativeBound?.CheckUpTo(dimension);
        promise.GrowthRate?.CheckUpTo(dimension);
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
        if (promise.SecondDerivativeBound is not null && !space.Takes(PromiseParts.SecondDerivativeBound))
        {
            throw Foreign(nameof(promise.SecondDerivativeBound), space, "Give -Space Cube -Smoothness 2, or leave it out.");
        }

        if (promise.GrowthRate is not null && !space.Takes(PromiseParts.GrowthRate))
        {
            throw Foreign(nameof(promise.GrowthRate), space, "Give -Space Gaussian, or leave it out.");
        }

        if (promise.Weights is not null && !space.Takes(PromiseParts.Weights))
        {
            string parameter = promise.Weights switch
            {
                PodWeights { Product: not null } => "Weight",
                PodWeights => "OrderWeight",
                _ => "ProjectionWeight",
            };
            throw Foreign(parameter, space, "Leave the weights out: this guarantee is built from -DerivativeBound alone.");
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
            string weights = space.Takes(PromiseParts.Weights) ? ", or give -Weight" : "";
            throw new LatticeInputException(
                nameof(promise.DerivativeBound),
                $"none was given, and {space.Name} is a promise about bounds.",
                $"Give bounds on the derivatives, as in -DerivativeBound 'j^-2'{weights}.");
        }

        if (space.Takes(PromiseParts.GrowthRate) && promise.GrowthRate is null)
        {
            throw new LatticeInputException(
                nameof(promise.GrowthRate),
                $"none was given, and {space.Name} needs one.",
                $"Give the a_j for which the derivatives grow at most as exp(sum of a_j |y_j|), or 0 if they are bounded.");
        }
    }

    private static void CheckOrderBound(Promise promise, int dimension)
    {
        int orders = promise.OrderCount(dimension);
        if (orders > dimension && promise.OrderBound?.Length is int length && length < orders)
        {
            throw new LatticeInputException(
                nameof(promise.OrderBound),
                $"only {length} values are given, and {dimension} variables of smoothness {promise.Space.Smoothness} reach order {orders}.",
                $"Give -OrderBound at least {orders} values, or a formula such as '(l!)^2'.");
        }

        promise.OrderBound?.CheckUpTo(orders);
    }

    private static LatticeInputException Foreign(string parameter, Space space, string remedy) =>
        new(parameter, $"it has no meaning with {space.Name}.", $"{remedy}");
}
