using MathNet.Numerics;

namespace LatticeQmc;

/// <summary>A probability and its complement, each with its own digits: 1 − p has few when p is near 1.</summary>
/// <param name="Lower">The probability of a value or less.</param>
/// <param name="Upper">The probability of more.</param>
internal readonly record struct Tails(double Lower, double Upper)
{
    public bool IsLower => Lower < Upper;

    public Tails Mirrored => new(Upper, Lower);

    /// <summary>The standard normal value that has these tails.</summary>
    public double Score => IsLower ? -ScoreAbove(Lower) : ScoreAbove(Upper);

    public double LogUpper => IsLower || Upper == 1 - Lower ? SpecialFunctions.Log1p(-Lower) : Math.Log(Upper);

    public static Tails Of(double lower) => new(lower, 1 - lower);

    public static Tails OfScore(double score) => new(NormalAbove(-score), NormalAbove(score));

    /// <summary>The tails whose upper one is exp(−hazard). Math.NET's Expm1 keeps only seven digits.</summary>
    public static Tails OfHazard(double hazard)
    {
        double tanh = Math.Tanh(hazard / 2);
        return new(2 * tanh / (1 + tanh), Math.Exp(-hazard));
    }

    /// <summary>The probability between this cut and a later one.</summary>
    public double MassUpTo(Tails later) => Lower > Upper ? Upper - later.Upper : later.Lower - Lower;

    private static double NormalAbove(double score) => SpecialFunctions.Erfc(score / Constants.Sqrt2) / 2;

    private static double ScoreAbove(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);
}
