namespace LatticeQmc;

/// <summary>Bounded mixed derivatives up to the second in each variable, under the tent. docs/proofs.md has the proof.</summary>
internal sealed class SecondOrderCube : Space
{
    public override FunctionSpace Kind => FunctionSpace.Cube;

    public override int Smoothness => 2;

    public override PointTransform Transform => PointTransform.Tent;

    public override PromiseParts Parts => PromiseParts.SecondDerivativeBound;

    public override Criterion Guarantee(Promise promise) => new Bound(promise.RequiredBounds, promise.SecondDerivativeBoundOrDefault!);

    /// <summary>4 b² odd is b²/2 times the scaled kernel, so the weights are those of the first order.</summary>
    public override Criterion Attained(Promise promise) => new KernelWeights(promise.RequiredBounds.AttainedWeights(), TentKernel.Odd);

    public override Promise OnTheCube(Promise promise) => new() { Bounds = promise.Bounds };

    private sealed record Bound(DerivativeBounds Bounds, Sequence Second) : Criterion
    {
        // The squared norms of what multiplies the second derivative in an odd and in an even cosine coefficient.
        private const double OddNorm = 5.0 / 6, EvenNorm = 1.5;

        public override int Smoothness => 2;

        public override Recurrence ToRecurrence(int dimension, double negligible) =>
            Build(dimension, (steps, orders) => TotalOrderRecurrence.For(steps, orders, negligible));

        public override Recurrence ToSearchRecurrence(int dimension, double negligible) =>
            Build(dimension, (steps, orders) => TotalOrderRecurrence.ForSearch(steps, orders, negligible));

        private Recurrence Build(int dimension, Func<TwoDerivatives[], Wide[], Recurrence> byTotalOrder)
        {
            Wide[] first = Bounds.Coordinate.Take(dimension), second = Second.Take(dimension);
            Wide[]? orders = Bounds.Order?.Take(2 * dimension);
            if (orders is null || Array.TrueForAll(orders, bound => bound == Wide.One))
            {
                (Wide Weight, Kernel Kernel)[] factors = [.. first.Zip(second, Factor)];
                return new KernelRecurrence(
                    new ProductRecurrence(Array.ConvertAll(factors, factor => factor.Weight)),
                    Array.ConvertAll(factors, factor => factor.Kernel));
            }

            Wide growth = Growth(orders);
            return byTotalOrder([.. first.Zip(second, (b, c) => Split(b, c, growth))], orders);
        }

        /// <summary>(2b + √(5/6) c)² odd + (3/2) c² even.</summary>
        private static (Wide Weight, Kernel Kernel) Factor(Wide b, Wide c)
        {
            Wide odd = (2 * b) + (Math.Sqrt(OddNorm) * c);
            return TentKernel.Mix(odd * odd, EvenNorm * c * c);
        }

        /// <summary>(p + q)² ≤ p² + q² + pq (g + 1/g) for every g > 0, which parts the two orders.</summary>
        private static TwoDerivatives Split(Wide b, Wide c, Wide growth)
        {
            Wide cross = 2 * Math.Sqrt(OddNorm) * b * c;
            (Wide onceWeight, Kernel once) = TentKernel.Mix((4 * b * b) + (cross * growth), Wide.Zero);
            (Wide twiceWeight, Kernel twice) = TentKernel.Mix((OddNorm * c * c) + (cross / growth), EvenNorm * c * c);
            return new(onceWeight, once, twiceWeight, twice);
        }

        /// <summary>The split is exact where √B grows by this factor. Pairs matter most, so it is taken from order 2 to 3.</summary>
        private static Wide Growth(Wide[] orders)
        {
            int upper = Math.Min(3, orders.Length);
            Wide ratio = orders[upper - 1] / orders[upper - 2];
            return ratio.IsFinite && !ratio.IsZero ? ratio.Sqrt() : Wide.One;
        }
    }
}
