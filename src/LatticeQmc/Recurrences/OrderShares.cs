namespace LatticeQmc;

/// <summary>For a recurrence with a row for each order: how the sum at the peaks is spread over the orders.</summary>
internal sealed class OrderShares
{
    private const int FirstOrderCount = 16;

    // For each order, the sum of it and all higher ones. The last entry is negligible.
    private readonly Wide[] _tails;
    private readonly Wide _whole;

    /// <param name="upTo">The recurrence that stops at an order.</param>
    /// <param name="allOrders">The highest order there is.</param>
    /// <param name="highOrders">Bounds the orders that are not summed.</param>
    /// <param name="negligible">The share that need not be told apart.</param>
    /// <param name="firstCounted">Shares are of the sum from this order on.</param>
    public OrderShares(
        Func<int, Recurrence> upTo,
        int allOrders,
        Func<HighOrderBound> highOrders,
        double negligible,
        int firstCounted)
    {
        HighOrderBound? bound = null;
        for (int orders = Math.Min(FirstOrderCount, allOrders); ; orders = Math.Min(2 * orders, allOrders))
        {
            Recurrence trial = upTo(orders);
            Limits.CheckOrders(orders, trial.Dimension);
            Wide[] rows = trial.RowsAt(Kernel.Peak).Last();
            _tails = new Wide[orders + 2];
            _tails[^1] = orders == allOrders ? Wide.Zero : (bound ??= highOrders()).Above(orders);
            for (int order = orders; order >= 0; order--)
            {
                _tails[order] = _tails[order + 1] + (trial.Outputs[order] * rows[order]);
            }

            _whole = _tails[firstCounted];
            if (_tails[^1] <= _whole * (negligible / 2))
            {
                return;
            }
        }
    }

    /// <summary>A bound on the sum of an order and all higher ones.</summary>
    public Wide From(int order) => _tails[order];

    public double ShareFrom(int order) => _tails[order].IsZero ? 0 : (_tails[order] / _whole).ToDoubleUpwards();

    /// <summary>The lowest order, from a given one on, above which everything is negligible.</summary>
    public int LastThatMatters(int order, double negligible)
    {
        while (ShareFrom(order + 1) > negligible)
        {
            order++;
        }

        return order;
    }
}
