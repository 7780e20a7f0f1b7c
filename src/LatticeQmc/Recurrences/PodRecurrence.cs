namespace LatticeQmc;

/// <summary>
/// Row ℓ is the sum over the sets of ℓ coordinates, and its output is Γ_ℓ. Only the orders that matter are kept.
/// </summary>
internal sealed class PodRecurrence : Recurrence
{
    private readonly RowTerm[] _terms;
    private readonly OrderShares? _shares;

    private PodRecurrence(Wide[] weights, Wide[] orderWeights, int orders, OrderShares? shares)
        : base(weights, [Wide.Zero, .. orderWeights.AsSpan(0, orders)])
    {
        _shares = shares;
        _terms = new RowTerm[orders];
        for (int order = orders; order > 0; order--)
        {
            _terms[orders - order] = new(order, order - 1, Wide.One);
        }
    }

    public override int SourceRows => Rows - 1;

    // Adding a coordinate only shifts the sum towards higher orders, so the last prefix has the largest share left out.
    public override double Omitted => Share(Rows) / (1 - Share(Rows));

    /// <summary>
    /// The recurrence for POD weights that leaves out at most the given fraction of the sum at x_j = 1/6.
    /// </summary>
    public static Recurrence For(Wide[] weights, Wide[]? orderWeights, double negligible) =>
        For(weights, orderWeights, negligible, 1, 1);

    /// <summary>
    /// The same for a search. Order 1 is alike for all candidates, so the fraction is of the rest. A few orders are
    /// always kept: a vector that is best for pairs alone can be very bad for triples.
    /// </summary>
    public static Recurrence ForSearch(Wide[] weights, Wide[]? orderWeights, double negligible) =>
        For(weights, orderWeights, negligible, 2, 4);

    public override ReadOnlySpan<RowTerm> Step(int j) => _terms.AsSpan(Math.Max(0, _terms.Length - j - 1));

    public override double Share(int row) => _shares?.ShareFrom(row) ?? 1;

    private static Recurrence For(
        Wide[] weights,
        Wide[]? orderWeights,
        double negligible,
        int firstCounted,
        int fewestOrders)
    {
        if (orderWeights is null || Array.TrueForAll(orderWeights, weight => weight == Wide.One))
        {
            return new ProductRecurrence(weights);
        }

        var shares = new OrderShares(
            orders => new PodRecurrence(weights, orderWeights, orders, null),
            weights.Length,
            () => new(weights, orderWeights),
            negligible,
            firstCounted);
        return new PodRecurrence(
            weights,
            orderWeights,
            shares.LastThatMatters(Math.Min(fewestOrders, weights.Length), negligible),
            shares);
    }
}
