namespace LatticeQmc;

/// <summary>
/// Bounds the rounding error of every stored row at any point, by running the recurrence on magnitudes and errors.
/// Smooth kernels give sums as small as n^−6 of their terms, so a guarantee must add this.
/// </summary>
internal sealed class RowRounding
{
    private const double Roundoff = 1.0 / (1L << 53);

    private readonly bool[] _isPrecise;
    private readonly double[] _magnitudes;
    private readonly double[] _errors;

    public RowRounding(bool[] isPrecise)
    {
        _isPrecise = isPrecise;
        _magnitudes = new double[isPrecise.Length];
        _errors = new double[isPrecise.Length];
        _magnitudes[0] = 1;
    }

    /// <summary>
    /// The error of a mean as a fraction of its largest term: 230 u² for summing a block in eight lanes,
    /// and 3 u² for each addition that a block's sum then goes through.
    /// </summary>
    public static double OfSummation(double additions) => (230 + (3 * additions)) * DoubleDouble.Roundoff;

    /// <summary>
    /// A factor that covers 16 ulps in each weight of a set. No set's term is negative, so these cannot cancel.
    /// </summary>
    public static double OfWeights(int dimension) => 1 + ((dimension + 16) * 16 * Roundoff);

    public double Of(int row) => _errors[row];

    /// <summary>
    /// An update rounds its product by 24 u² and its sum by 4 u² in double-double, and by 4 u and u in doubles.
    /// </summary>
    public void Follow(RowUpdate[] updates, Kernel[] kernels)
    {
        foreach (RowUpdate update in updates)
        {
            (double ofProduct, double ofSum) = _isPrecise[update.Target]
                ? (24 * DoubleDouble.Roundoff, 4 * DoubleDouble.Roundoff)
                : (4 * Roundoff, Roundoff);
            double factor = update.Coefficient * Kernel.Peak, gain = factor * _magnitudes[update.Source];
            double inherited = (update.Keep * _errors[update.Target]) + (factor * _errors[update.Source]);
            _magnitudes[update.Target] = (update.Keep * _magnitudes[update.Target]) + gain;
            double added =
                (gain * (kernels[update.Kernel].Rounding + ofProduct)) + (_magnitudes[update.Target] * ofSum);
            _errors[update.Target] = inherited + added;
        }
    }
}
