namespace LatticeQmc;

/// <summary>
/// A sequence that a promise may hold, under its parameter's name. Binding, checks, plots and every stored form go by
/// <see cref="All"/>.
/// </summary>
/// <param name="name">The parameter, and the rule's property.</param>
/// <param name="symbol">What a legend calls it.</param>
/// <param name="shared">Reads one that all spaces know. Null for one that belongs to a single space.</param>
internal sealed class PromiseSequence(string name, string symbol, Func<Promise, Sequence?>? shared = null)
{
    private static readonly PromiseSequence DerivativeBound = new("DerivativeBound", "b", its => its.DerivativeBound);
    private static readonly PromiseSequence OrderBound = new("OrderBound", "B", its => its.OrderBound);
    private static readonly PromiseSequence Weight = new("Weight", "γ", its => (its.Weights as PodWeights)?.Product);
    private static readonly PromiseSequence OrderWeight =
        new("OrderWeight", "Γ", its => (its.Weights as PodWeights)?.Order);

    /// <summary>In the order in which they are stored.</summary>
    public static IReadOnlyList<PromiseSequence> All => Listed.All;

    public string Name => name;

    public string Symbol => symbol;

    public bool IsWeight => this == Weight || this == OrderWeight;

    public bool IsShared => shared is not null;

    /// <summary>The parameters that choose the space that it belongs to.</summary>
    public string? Home { get; init; }

    /// <summary>What to give, where its space cannot do without it.</summary>
    public string? IfMissing { get; init; }

    /// <summary>What stands in for it in its space, where it is not given.</summary>
    public Func<Promise, Sequence?>? Default { get; init; }

    /// <summary>
    /// The promise with the sequence that each name gives, and with general weights if there are any.
    /// </summary>
    public static Promise Fill(Promise promise, Func<PromiseSequence, Sequence?> read, ProjectionWeights? general)
    {
        Dictionary<PromiseSequence, Sequence?> given = All.ToDictionary(part => part, read);
        foreach (PromiseSequence part in All.Where(part => !part.IsShared))
        {
            promise = promise.With(part, given[part]);
        }

        return promise with
        {
            DerivativeBound = given[DerivativeBound],
            OrderBound = given[OrderBound],
            Weights = Weights.Of(given[Weight], given[OrderWeight], general),
        };
    }

    /// <summary>As it was given.</summary>
    public Sequence? Of(Promise promise) => shared is null ? promise.Extras.GetValueOrDefault(this) : shared(promise);

    /// <summary>As it was given, or else its default in a space that has it.</summary>
    public Sequence? InForce(Promise promise) =>
        Of(promise) ?? (promise.Space.Takes(this) ? Default?.Invoke(promise) : null);

    /// <summary>How many of its terms a rule uses.</summary>
    public int Count(Promise promise, int dimension) => this == OrderBound ? promise.OrderCount(dimension) : dimension;

    // Apart, because a space makes its own sequences while its type is initialised.
    private static class Listed
    {
        public static readonly PromiseSequence[] All =
        [
            DerivativeBound,
            SecondOrderCube.SecondDerivativeBound,
            OrderBound,
            GaussianSpace.GrowthRate,
            Weight,
            OrderWeight,
        ];
    }
}
