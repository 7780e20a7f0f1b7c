using MathNet.Numerics;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The distinct points (k z1, k z2) mod n, column by column, so that a corner costs only its own size and never n.
/// Columns lie gcd(z1, n) apart; each is the one before it moved up by a fixed rise, and its points are evenly spaced.
/// </summary>
internal sealed class ProjectedLattice
{
    private readonly long _pointCount;
    private readonly long _columnSpacing;
    private readonly long _rowSpacing;
    private readonly long _rise;

    public ProjectedLattice(long pointCount, long horizontal, long vertical)
    {
        long Height(long k) => (long)((Int128)k * vertical % pointCount);

        _pointCount = pointCount;

        // The point numbered firstColumn is in the first column after the origin's.
        _columnSpacing = Euclid.ExtendedGreatestCommonDivisor(horizontal, pointCount, out long firstColumn, out _);
        _rowSpacing = Euclid.GreatestCommonDivisor(Height(pointCount / _columnSpacing), pointCount);
        _rise = Height(Euclid.Modulus(firstColumn, pointCount));
    }

    /// <summary>The points of the square [0, side)², for a side of at most 1.</summary>
    public IEnumerable<(double X, double Y)> Corner(double side)
    {
        double end = side * _pointCount;
        for (long x = 0, lowest = 0; x < end; x += _columnSpacing, lowest = (lowest + _rise) % _rowSpacing)
        {
            for (long y = lowest; y < end; y += _rowSpacing)
            {
                yield return ((double)x / _pointCount, (double)y / _pointCount);
            }
        }
    }
}
