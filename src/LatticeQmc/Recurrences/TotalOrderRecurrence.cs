namespace LatticeQmc;

/// <summary>What a coordinate adds by being differentiated once, and twice: each a weight on a kernel.</summary>
internal sealed record TwoDerivatives(Wide OnceWeight, Kernel Once, Wide TwiceWeight, Kernel Twice)
{
    public TwoDerivatives((Wide Weight, Kernel Kernel) once, (Wide Weight, Kernel Kernel) twice)
        : this(once.Weight, once.Kernel, twice.Weight, twice.Kernel)
    {
    }
}

/// <summary>
/// Row ℓ sums the ways to differentiate ℓ times in all, at most twice in any coordinate, and its output is B_ℓ.
/// Only the orders that matter are kept.
/// </summary>
internal sealed class TotalOrderRecurrence : Recurrence
{
    private readonly TwoDerivatives[] _steps;
    private readonly OrderShares? _shares;

    private TotalOrderRecurrence(TwoDerivatives[] steps, Wide[] orderWeights, int orders, OrderShares? shares)
        : base(
            Array.ConvertAll(steps, step => step.OnceWeight + step.TwiceWeight),
            [Wide.Zero, .. orderWeights.AsSpan(0, orders)]) =>
        (_steps, _shares) = (steps, shares);

    public override int SourceRows => Rows - 1;

    // A prefix may have a larger share in high orders than the whole has, so this is no fraction.
    public override Wide OmittedSum => _shares?.From(Rows) ?? Wide.Zero;

    public static Recurrence For(TwoDerivatives[] steps, Wide[] orderWeights, double negligible) =>
        For(steps, orderWeights, negligible, firstCounted: 1, fewestOrders: 2);

    /// <summary>Orders 1 and 2 hold the single coordinates, which are alike for all candidates.</summary>
    public static Recurrence ForSearch(TwoDerivatives[] steps, Wide[] orderWeights, double negligible) =>
        For(steps, orderWeights, negligible, firstCounted: 3, fewestOrders: 8);

    public override Kernel[] Kernels(int j) => [_steps[j].Once, _steps[j].Twice];

    public override double Share(int row) => _shares?.ShareFrom(row) ?? 1;

    public override ReadOnlySpan<RowTerm> Step(int j)
    {
        if (Weights[j].IsZero)
        {
            return [];
        }

        Wide once = _steps[j].OnceWeight / Weights[j], twice = _steps[j].TwiceWeight / Weights[j];
        int highest = Math.Min(Rows - 1, 2 * (j + 1));
        var terms = new RowTerm[(2 * highest) - 1];
        for (int order = highest, next = 0; order > 0; order--)
        {
            terms[next++] = new(order, order - 1, once);
            if (order > 1)
            {
                terms[next++] = new(order, order - 2, twice, Kernel: 1);
            }
        }

        return terms;
    }

    private static TotalOrderRecurrence For(
        TwoDerivatives[] steps,
        Wide[] orderWeights,
        double negligible,
        int firstCounted,
        int fewestOrders)
    {
        var shares = new OrderShares(
            orders => new TotalOrderRecurrence(steps, orderWeights, orders, null),
            2 * steps.Length,
            () => new([.. steps.SelectMany(LinearFactors)], orderWeights),
            negligible,
            firstCounted);
        return new(
            steps,
            orderWeights,
            shares.LastThatMatters(Math.Min(fewestOrders, 2 * steps.Length), negligible),
            shares);
    }

    /// <summary>
    /// No coefficient of 1 + p t + q t² exceeds that of (1 + (p + √q) t) (1 + √q t), which POD weights give.
    /// </summary>
    private static Wide[] LinearFactors(TwoDerivatives step)
    {
        Wide root = (step.TwiceWeight / Kernel.Peak).Sqrt();
        return [step.OnceWeight + root, root];
    }
}
