namespace LatticeQmc;

/// <summary>
/// A cubic or a quartic in a whole number d, as a constant plus the product of two factors that each fit a double.
/// One fused product then gives the product exactly, where Horner's rule needs a double-double step for each power.
/// </summary>
/// <param name="IsCubic">True for d² · (d − Root), and false for the square of d (d − Root).</param>
/// <param name="Root">Where the product is 0 again.</param>
/// <param name="Constant">The value at 0, which bounds the magnitude.</param>
/// <param name="Scale">The factor that was taken out.</param>
internal readonly record struct FactoredPolynomial(bool IsCubic, double Root, DoubleDouble Constant, double Scale)
{
    /// <summary>Up to this n the factors fit, and so does the product of two residues.</summary>
    public const long LargestPointCount = 1 << 24;

    /// <summary>n³ (1 − 24x² + 32x³) at x = d / n.</summary>
    public static FactoredPolynomial Cubic(double n) => new(true, 0.75 * n, new DoubleDouble(n * n, 0) * (n / 32), 32);

    /// <summary>n⁴ (1 − 30 y² (1 − y)²) at y = speed · d / n, for a speed of 1 or 2.</summary>
    public static FactoredPolynomial Quartic(double n, double speed)
    {
        double root = n / speed;
        DoubleDouble power = new DoubleDouble(root * root, 0) * (root * root);
        double high = power.High / -30, low = (Math.FusedMultiplyAdd(high, 30, power.High) + power.Low) / -30;
        return new(false, root, new(high, low), -30 * speed * speed * speed * speed);
    }
}
