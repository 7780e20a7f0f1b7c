using System.Numerics;

namespace LatticeQmc;

/// <summary>
/// Some values of one output: their sum in the units of <see cref="ExactSum"/>, their number and their extremes.
/// </summary>
internal readonly record struct Total(BigInteger Units, long Count, double Least, double Greatest)
{
    public static Total Empty { get; } = new(0, 0, double.PositiveInfinity, double.NegativeInfinity);

    public bool Varies => Greatest > Least;

    public static Total operator +(Total x, Total y) =>
        new(x.Units + y.Units, x.Count + y.Count, Math.Min(x.Least, y.Least), Math.Max(x.Greatest, y.Greatest));
}
