namespace LatticeQmc;

/// <summary>
/// Bounded mixed derivatives up to the second in each variable, under the tent. docs/proofs.md bounds each Fourier
/// coefficient. The guarantee sums the squares of those bounds, and the maximum sums the bounds themselves.
/// </summary>
internal sealed class SecondOrderCube : Space
{
    // The squared norms of what multiplies the second derivative in an odd and in an even cosine coefficient.
    private const double OddNorm = 5.0 / 6, EvenNorm = 1.5;

    /// <summary>c_j.</summary>
    public static PromiseSequence SecondDerivativeBound { get; } = new(nameof(SecondDerivativeBound), "second b")
    {
        Home = "-Space Cube -Smoothness 2",
        Default = promise => promise.DerivativeBound?.Select(b => b * b),
    };

    public override FunctionSpace Kind => FunctionSpace.Cube;

    public override int Smoothness => 2;

    public override PointTransform Transform => PointTransform.Tent;

    public override PromiseSequence[] Extras => [SecondDerivativeBound];

    public override Criterion Guarantee(Promise promise) => new Squares(promise.RequiredBounds, Second(promise));

    public override Criterion Maximum(Promise promise) => new Magnitudes(promise.RequiredBounds, Second(promise));

    /// <summary>4 b² odd is b²/2 times the scaled kernel, so the weights are those of the first order.</summary>
    public override Criterion Attained(Promise promise) =>
        new KernelWeights(promise.RequiredBounds.AttainedWeights(), TentKernels.OfSquares.Odd);

    public override Promise OnTheCube(Promise promise) => new() { Bounds = promise.Bounds };

    public override Wide TypicalChange(Promise promise, double[] moves) =>
        ValueChange.RootMeanSquare(promise.RequiredBounds, moves);

    public override Wide LargestChange(Promise promise, double[] moves) =>
        ValueChange.Largest(promise.RequiredBounds, Second(promise), moves);

    private static Sequence Second(Promise promise) => SecondDerivativeBound.InForce(promise)!;

    /// <summary>A sum over the ways to differentiate each variable once, twice or not at all.</summary>
    private abstract record Sum(DerivativeBounds Bounds, Sequence Second) : Criterion
    {
        public override Recurrence ToRecurrence(int dimension, double negligible) =>
            Build(dimension, (steps, orders) => TotalOrderRecurrence.For(steps, orders, negligible));

        public override Recurrence ToSearchRecurrence(int dimension, double negligible) =>
            Build(dimension, (steps, orders) => TotalOrderRecurrence.ForSearch(steps, orders, negligible));

        /// <summary>What a variable brings when the total order does not matter.</summary>
        protected abstract (Wide Weight, Kernel Kernel) Factor(Wide b, Wide c);

        /// <summary>The same by order, and the weight of each total order.</summary>
        protected abstract (TwoDerivatives[] Steps, Wide[] Orders) ByOrder(Wide[] first, Wide[] second, Wide[] orders);

        private Recurrence Build(int dimension, Func<TwoDerivatives[], Wide[], Recurrence> byTotalOrder)
        {
            Wide[] first = Bounds.Coordinate.Take(dimension), second = Second.Take(dimension);
            Wide[]? orders = Bounds.Order?.Take(2 * dimension);
            if (orders is null || Array.TrueForAll(orders, bound => bound == Wide.One))
            {
                var weights = new Wide[dimension];
                var kernels = new Kernel[dimension];
                for (int j = 0; j < dimension; j++)
                {
                    (weights[j], kernels[j]) = Factor(first[j], second[j]);
                }

                return new KernelRecurrence(new ProductRecurrence(weights), kernels);
            }

            (TwoDerivatives[] steps, Wide[] orderWeights) = ByOrder(first, second, orders);
            return byTotalOrder(steps, orderWeights);
        }
    }

    private sealed record Squares(DerivativeBounds Bounds, Sequence Second) : Sum(Bounds, Second)
    {
        public override int Smoothness => 2;

        /// <summary>(2b + √(5/6) c)² odd + (3/2) c² even.</summary>
        protected override (Wide Weight, Kernel Kernel) Factor(Wide b, Wide c)
        {
            Wide odd = (2 * b) + (Math.Sqrt(OddNorm) * c);
            return TentKernels.OfSquares.Mix(odd * odd, EvenNorm * c * c);
        }

        protected override (TwoDerivatives[], Wide[]) ByOrder(Wide[] first, Wide[] second, Wide[] orders)
        {
            Wide growth = Growth(orders);
            return ([.. first.Zip(second, (b, c) => Split(b, c, growth))], orders);
        }

        /// <summary>(p + q)² ≤ p² + q² + pq (g + 1/g) for every g > 0, which parts the two orders.</summary>
        private static TwoDerivatives Split(Wide b, Wide c, Wide growth)
        {
            Wide cross = 2 * Math.Sqrt(OddNorm) * b * c;
            return new(
                TentKernels.OfSquares.Mix((4 * b * b) + (cross * growth), Wide.Zero),
                TentKernels.OfSquares.Mix((OddNorm * c * c) + (cross / growth), EvenNorm * c * c));
        }

        /// <summary>
        /// The split is exact where √B grows by this factor. Pairs matter most, so it is taken from order 2 to 3.
        /// </summary>
        private static Wide Growth(Wide[] orders)
        {
            int upper = Math.Min(3, orders.Length);
            Wide ratio = orders[upper - 1] / orders[upper - 2];
            return ratio.IsFinite && !ratio.IsZero ? ratio.Sqrt() : Wide.One;
        }
    }

    private sealed record Magnitudes(DerivativeBounds Bounds, Sequence Second) : Sum(Bounds, Second)
    {
        /// <summary>
        /// This sum needs many orders. With all of them in double-double it would add a third to a large construction,
        /// for digits that nobody reads. Rounding grows with the number of steps.
        /// </summary>
        public override double Accuracy(long pointCount, int dimension) =>
            Bounds.Order is not null && pointCount > 1 << 16
                ? 0.02 / (dimension + 20)
                : base.Accuracy(pointCount, dimension);

        /// <summary>(2b + √(5/6) c) odd + √(3/2) c even.</summary>
        protected override (Wide Weight, Kernel Kernel) Factor(Wide b, Wide c) =>
            TentKernels.OfMagnitudes.Mix((2 * b) + (Math.Sqrt(OddNorm) * c), Math.Sqrt(EvenNorm) * c);

        /// <summary>The factor is linear in b and c, so the two orders part exactly.</summary>
        protected override (TwoDerivatives[], Wide[]) ByOrder(Wide[] first, Wide[] second, Wide[] orders) => (
            [.. first.Zip(second, (b, c) => new TwoDerivatives(Factor(b, Wide.Zero), Factor(Wide.Zero, c)))],
            Array.ConvertAll(orders, bound => bound.Sqrt()));
    }
}
