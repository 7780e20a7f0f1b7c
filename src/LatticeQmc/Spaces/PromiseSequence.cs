namespace LatticeQmc;

/// <summary>A sequence of a promise under its parameter's name. Every stored form goes by this one list.</summary>
internal sealed record PromiseSequence(string Name, Func<Promise, Sequence?> Of)
{
    /// <summary>In the order in which they are stored.</summary>
    public static IReadOnlyList<PromiseSequence> All { get; } =
    [
        new("DerivativeBound", promise => promise.DerivativeBound),
        new("SecondDerivativeBound", promise => promise.SecondDerivativeBound),
        new("OrderBound", promise => promise.OrderBound),
        new("GrowthRate", promise => promise.GrowthRate),
        new("Weight", promise => (promise.Weights as PodWeights)?.Product),
        new("OrderWeight", promise => (promise.Weights as PodWeights)?.Order),
    ];

    public bool IsWeight => Name is "Weight" or "OrderWeight";

    /// <summary>The promise with the sequence that each name gives, and with general weights if there are any.</summary>
    public static Promise Fill(Promise promise, Func<PromiseSequence, Sequence?> read, ProjectionWeights? general)
    {
        Dictionary<string, Sequence?> named = All.ToDictionary(sequence => sequence.Name, read);
        return promise with
        {
            DerivativeBound = named["DerivativeBound"],
            SecondDerivativeBound = named["SecondDerivativeBound"],
            OrderBound = named["OrderBound"],
            GrowthRate = named["GrowthRate"],
            Weights = Weights.Of(named["Weight"], named["OrderWeight"], general),
        };
    }

    /// <summary>How many of its terms a rule uses.</summary>
    public int Count(Promise promise, int dimension) => Name == "OrderBound" ? promise.OrderCount(dimension) : dimension;
}
