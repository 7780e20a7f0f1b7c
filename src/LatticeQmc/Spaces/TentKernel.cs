namespace LatticeQmc;

/// <summary>
/// A mix of the two kernels of the tent: the sums of exp(2πihx) / (πh)⁴ over the odd h, and over the even h ≠ 0.
/// Up to x = ½ they are (1 − 24x² + 32x³) / 48 and (1 − 120x² + 480x³ − 480x⁴) / 720.
/// </summary>
internal sealed class TentKernel : PolynomialKernel
{
    private const double OddPeak = 1.0 / 48, EvenPeak = 1.0 / 720;

    private static readonly double[] OddShape = [1, 0, -24, 32];
    private static readonly double[] EvenShape = [1, 0, -120, 480, -480];

    private static readonly TentKernel Even = new(0, 1, isShared: true);

    private readonly double _oddShare = 1;
    private readonly double _evenShare;
    private readonly bool _isShared = true;

    private TentKernel()
        : base((1, OddShape))
    {
    }

    private TentKernel(double oddShare, double evenShare, bool isShared)
        : base((evenShare, EvenShape), (oddShare, OddShape)) => (_oddShare, _evenShare, _isShared) = (oddShare, evenShare, isShared);

    public static TentKernel Odd { get; } = new();

    public override int Smoothness => 2;

    public override KernelPart[] Parts => _isShared ? base.Parts : [new(Odd, _oddShare), new(Even, _evenShare)];

    /// <summary>oddWeight · odd + evenWeight · even, as one weight on a kernel of the usual peak.</summary>
    public static (Wide Weight, Kernel Kernel) Mix(Wide oddWeight, Wide evenWeight, bool isShared = false)
    {
        Wide odd = oddWeight * (OddPeak / Peak), even = evenWeight * (EvenPeak / Peak), weight = odd + even;
        return even.IsZero
            ? (weight, Odd)
            : (weight, new TentKernel((odd / weight).ToDouble(), (even / weight).ToDouble(), isShared));
    }

    /// <summary>Only multiples of n count. If n is even, so are they all.</summary>
    public override double Mean(long pointCount)
    {
        double square = (double)pointCount * pointCount;
        return Peak * (pointCount % 2 == 0 ? 16 * _evenShare : _oddShare + _evenShare) / (square * square);
    }
}
