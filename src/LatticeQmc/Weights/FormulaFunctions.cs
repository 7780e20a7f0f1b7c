using MathNet.Numerics;

namespace LatticeQmc;

/// <summary>The arithmetic of formulas that <see cref="Wide"/> does not have itself.</summary>
internal static class FormulaFunctions
{
    // Enough for (2ℓ)! at the largest dimension.
    private const int LargestTabulated = 1 << 18;

    private static readonly List<Wide> Factorials = [Wide.One];

    /// <summary>x!, which is Γ(x + 1) between the whole numbers and NaN below 0.</summary>
    public static Wide Factorial(Wide argument)
    {
        double x = argument.ToDouble();
        if (x is not (>= 0 and <= LargestTabulated) || x != Math.Floor(x))
        {
            return x >= 0 ? FactorialFromGamma(x) : double.NaN;
        }

        // A running product is exact up to 22!, and later keeps digits that exp(log Γ) loses.
        lock (Factorials)
        {
            while (Factorials.Count <= x)
            {
                Factorials.Add(Factorials[^1] * Factorials.Count);
            }

            return Factorials[(int)x];
        }
    }

    /// <summary>
    /// A long product can pass the exponents that a power stops at. Raising it to 1 stops it there too.
    /// </summary>
    public static Wide WithinRange(Wide value) =>
        Math.Abs(value.Exponent) < Wide.LargestPowerExponent ? value : value.Pow(1);

    // Apart, so that whole factorials do not load Math.NET.
    private static Wide FactorialFromGamma(double x) =>
        double.IsFinite(x) ? Wide.Exp(SpecialFunctions.GammaLn(x + 1)) : Wide.Infinity;
}
