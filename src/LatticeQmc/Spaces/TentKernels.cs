namespace LatticeQmc;

/// <summary>
/// The two kernels of the tent for a power p: the sums of exp(2πihx) / (πh)^p over the odd h, and over the even h ≠ 0.
/// Each is given as its peak, and as the polynomial that it is up to x = ½ divided by that peak.
/// </summary>
internal sealed class TentKernels
{
    private readonly Shape _odd;
    private readonly Shape _even;
    private readonly Kernel _evenKernel;

    private TentKernels(Shape odd, Shape even)
    {
        (_odd, _even) = (odd, even);
        Odd = new Mixed(this, 1, 0, isShared: true, (1, odd.Coefficients));
        _evenKernel = Mixed.Of(this, 0, 1, isShared: true);
    }

    /// <summary>p = 4, which sums the squares of the Fourier coefficients.</summary>
    public static TentKernels OfSquares { get; } =
        new(new(1.0 / 48, [1, 0, -24, 32]), new(1.0 / 720, [1, 0, -120, 480, -480]));

    /// <summary>p = 2, which sums their magnitudes.</summary>
    public static TentKernels OfMagnitudes { get; } = new(new(1.0 / 4, [1, -4]), new(1.0 / 12, [1, -12, 24]));

    public Kernel Odd { get; }

    private int Power => _even.Coefficients.Length - 1;

    /// <summary>oddWeight · odd + evenWeight · even, as one weight on a kernel of the usual peak.</summary>
    public (Wide Weight, Kernel Kernel) Mix(Wide oddWeight, Wide evenWeight, bool isShared = false)
    {
        Wide odd = oddWeight * (_odd.Peak / Kernel.Peak), even = evenWeight * (_even.Peak / Kernel.Peak);
        Wide weight = odd + even;
        return even.IsZero
            ? (weight, Odd)
            : (weight, Mixed.Of(this, (odd / weight).ToDouble(), (even / weight).ToDouble(), isShared));
    }

    private sealed record Shape(double Peak, double[] Coefficients);

    private sealed class Mixed(
        TentKernels pair,
        double oddShare,
        double evenShare,
        bool isShared,
        params (double Share, double[] Coefficients)[] terms) : PolynomialKernel(terms)
    {
        public override int Smoothness => pair.Power / 2;

        public override KernelPart[] Parts =>
            isShared ? base.Parts : [new(pair.Odd, oddShare), new(pair._evenKernel, evenShare)];

        public static Mixed Of(TentKernels pair, double odd, double even, bool isShared) =>
            new(pair, odd, even, isShared, (even, pair._even.Coefficients), (odd, pair._odd.Coefficients));

        /// <summary>Only multiples of n count. If n is even, so are they all.</summary>
        public override double Mean(long pointCount)
        {
            double square = (double)pointCount * pointCount;
            double share = pointCount % 2 == 0 ? (1 << pair.Power) * evenShare : oddShare + evenShare;
            return Peak * share / (Smoothness == 1 ? square : square * square);
        }

        protected override FactoredPolynomial? Factored(long pointCount) =>
            this == OfSquares.Odd ? FactoredPolynomial.Cubic(pointCount)
            : this == OfSquares._evenKernel ? FactoredPolynomial.Quartic(pointCount, speed: 2)
            : null;
    }
}
