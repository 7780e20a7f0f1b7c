using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>
/// Functions of standard normal variables whose derivatives grow at most as exp(Σ a_j |y_j|), in the space of Nichols
/// and Kuo (2014) with ψ_j² = exp(−c_j |y|). Any c_j = 2 (a_j + δ_j) with δ_j > 0 gives a guarantee.
/// </summary>
internal sealed class GaussianSpace : Space
{
    private const double Slack = 0.25;

    // Beyond this even the exponents of the bound could overflow.
    private const double LargestGrowthRate = 1e3;

    /// <summary>a_j.</summary>
    public static PromiseSequence GrowthRate { get; } = new(nameof(GrowthRate), "a")
    {
        Home = "-Space Gaussian",
        IfMissing =
            "Give the a_j for which the derivatives grow at most as exp(sum of a_j |y_j|), or 0 if they are bounded.",
    };

    public override FunctionSpace Kind => FunctionSpace.Gaussian;

    public override PointTransform Transform => PointTransform.Normal;

    public override PromiseSequence[] Extras => [GrowthRate];

    public override string OverflowAdvice =>
        "The bound grows as exp(a^2) with every -GrowthRate a, so bound the growth more tightly.";

    /// <summary>γ_u = B_|u| Π b_j² / (δ_j m_j²), once Π m_j² over all the variables is taken out.</summary>
    public override Criterion Guarantee(Promise promise)
    {
        DerivativeBounds bounds = promise.RequiredBounds;
        Wide Weight(int j)
        {
            double rate = Rate(promise, j), decay = Decay(rate);
            Wide b = bounds.Coordinate.Term(j);
            return b * b * GaussianKernel.TruePeak(decay) / (Kernel.Peak * ((decay / 2) - rate) * SquaredMean(rate));
        }

        var weights = new PodWeights(Sequence.FromFunction(bounds.Coordinate.Parameter, Weight), bounds.Order);
        return new KernelWeights(weights, j => GaussianKernel.For(Decay(Rate(promise, j))));
    }

    public override Wide[] GuaranteeFactors(Promise promise, int dimension)
    {
        var factors = new Wide[dimension];
        Wide product = Wide.One;
        for (int j = 1; j <= dimension; j++)
        {
            double rate = Rate(promise, j);

            // The margin covers the rounding of the exponentials, here and in the weights.
            product *= SquaredMean(rate) * (1 + (1e-14 * (1 + (rate * rate))));
            factors[j - 1] = product;
        }

        return factors;
    }

    /// <summary>The promise bounds the slopes on the way, and exp(a |y|) has the mean square m(2a).</summary>
    public override Wide TypicalChange(Promise promise, double[] moves)
    {
        DerivativeBounds bounds = promise.RequiredBounds;
        Wide change = Wide.Zero, growth = Wide.One;
        for (int j = 1; j <= moves.Length; j++)
        {
            double rate = Rate(promise, j);
            change += bounds.Coordinate.Term(j) * moves[j - 1];
            growth *= SquaredMean(2 * rate).Sqrt().Sqrt() * Wide.Exp(rate * moves[j - 1]);
        }

        return change * growth * (bounds.Order?.Term(1).Sqrt() ?? Wide.One);
    }

    /// <summary>c, on a grid so that coordinates share a kernel.</summary>
    private static double Decay(double rate) =>
        GaussianKernel.Grid * Math.Round(2 * (rate + Slack) / GaussianKernel.Grid);

    /// <summary>m², where m = 2 exp(a²/2) Φ(a) is the mean of exp(a |y|).</summary>
    private static Wide SquaredMean(double rate) => Wide.Exp(rate * rate) * Math.Pow(2 * Normal.CDF(0, 1, rate), 2);

    private static double Rate(Promise promise, int j)
    {
        Wide rate = GrowthRate.Of(promise)!.Term(j);
        if (rate > LargestGrowthRate)
        {
            throw new LatticeInputException(
                GrowthRate.Name,
                $"the value at index {j} is {rate}, which makes the bound overflow: it grows as exp(a^2).",
                $"Bound the growth more tightly. Rates above 2 or 3 seldom give a useful guarantee.")
            { IsPastLimit = true };
        }

        return rate.ToDouble();
    }
}
