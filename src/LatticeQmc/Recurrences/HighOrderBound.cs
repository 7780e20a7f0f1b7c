namespace LatticeQmc;

/// <summary>
/// Bounds what the high orders of POD weights add at x_j = 1/6, without the s² work of summing them. With
/// a_j = γ_j / 6, the sum over the sets of ℓ coordinates is at most Π (1 + t a_j) / t^ℓ, for every t > 0.
/// </summary>
internal sealed class HighOrderBound
{
    private readonly Wide[] _orderBounds;

    public HighOrderBound(Wide[] weights, Wide[] orderWeights)
    {
        double[] logs =
            Array.ConvertAll(Array.FindAll(weights, weight => !weight.IsZero), weight => (weight * Kernel.Peak).Log());
        Array.Sort(logs);
        double[] best = new double[logs.Length];
        Array.Fill(best, double.PositiveInfinity);

        // t = ℓ / (the sum without the ℓ − 1 largest) is close to the best t for order ℓ. A sparse choice of ℓ will do.
        Wide rest = Wide.Zero;
        for (int order = logs.Length, next = order; order > 0; order--)
        {
            rest += Wide.Exp(logs[^order]);
            if (order == next)
            {
                Tighten(best, logs, Math.Log(order) - rest.Log());
                next = order * 3 / 4;
            }
        }

        _orderBounds = new Wide[logs.Length];
        for (int index = 0; index < logs.Length; index++)
        {
            // The margin covers the rounding of the logarithms.
            _orderBounds[index] = orderWeights[index].IsZero
                ? Wide.Zero
                : orderWeights[index] * Wide.Exp(best[index] + 1 + (1e-9 * Math.Abs(best[index])));
        }
    }

    public Wide Above(int order)
    {
        Wide sum = Wide.Zero;
        for (int index = order; index < _orderBounds.Length; index++)
        {
            sum += _orderBounds[index];
        }

        return sum;
    }

    private static void Tighten(double[] best, double[] logs, double logT)
    {
        double logProduct = 0;
        foreach (double log in logs)
        {
            logProduct += log + logT > 36 ? log + logT : Math.Log(1 + Math.Exp(log + logT));
        }

        for (int index = 0; index < best.Length; index++)
        {
            best[index] = Math.Min(best[index], logProduct - ((index + 1) * logT));
        }
    }
}
