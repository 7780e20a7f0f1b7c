using System.Numerics;
using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Brings one output's values near 1 and about 0, so that neither an offset nor extreme units spoil their squares.
/// It also tells whether they differ by more than rounding.
/// </summary>
internal sealed class ValueScale
{
    // Fourth powers of values up to this can be summed.
    private const double LargestScaled = 1e60;

    // Values within this many units in the last place of one another differ by rounding.
    private const double RoundingUnits = 256;

    // When large terms cancel, what is left is tiny and has only a few significant bits.
    private const double LargestResidue = 1e-6;
    private const int BitsOfResidue = 8;
    private const double ShareOfResidues = 0.8;

    private double? _origin;
    private double _unit;
    private double _widest;
    private long _different;
    private long _coarse;

    /// <summary>Whether any value differed from the first by more than rounding.</summary>
    public bool Varied => _widest > 0 && !IsRounding;

    public bool IsRounding => _widest > 0 && (IsWithinLastPlaces || IsResidue);

    private bool IsWithinLastPlaces => 2 * _widest <= RoundingUnits * Estimator.Rounding(_origin!.Value);

    private bool IsResidue => 2 * _widest < LargestResidue && _coarse >= ShareOfResidues * _different;

    /// <summary>Scales values in place, and returns the factor that brings all earlier ones to their scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Apply(Span<double> values)
    {
        double origin = _origin ??= values[0];
        foreach (ref double value in values)
        {
            value = (value / 2) - (origin / 2);
            _widest = Math.Max(_widest, Math.Abs(value));
            _different += value != 0 ? 1 : 0;
            _coarse += value != 0 && HasFewBits(value) ? 1 : 0;
        }

        double factor = 1;
        if (_widest / LargestScaled > _unit || _unit == 0)
        {
            factor = _unit == 0 ? 1 : Math.Max(_unit / _widest, double.Epsilon);
            _unit = _widest;
        }

        foreach (ref double value in values)
        {
            value = _unit > 0 ? value / _unit : 0;
        }

        return factor;
    }

    private static bool HasFewBits(double value) =>
        BitOperations.TrailingZeroCount(BitConverter.DoubleToInt64Bits(value)) >= 53 - BitsOfResidue;
}
