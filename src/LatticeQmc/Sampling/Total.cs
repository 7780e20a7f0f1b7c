using System.Numerics;

namespace LatticeQmc;

/// <summary>Some values of one output: their sum in the units of <see cref="ExactSum"/>, and whether any differ.</summary>
internal readonly record struct Total(BigInteger Units, long Count, bool Varies)
{
    public static Total operator +(Total x, Total y)
    {
        bool varies = x.Varies || y.Varies || x.Units * y.Count != y.Units * x.Count;
        return new(x.Units + y.Units, x.Count + y.Count, varies);
    }
}
