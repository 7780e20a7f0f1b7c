namespace LatticeQmc;

/// <summary>
/// The sums behind Sobol's indices. With a = f(A), b = f(B), the change d_j = f(A with B_j) − a, and the mean m, the
/// first-order variance of j is the mean of (b − m) d_j, and its total variance is the mean of d_j² / 2.
/// </summary>
internal sealed class SobolSums(int dimension)
{
    // One array holds these three, and then three for each coordinate.
    private const int Count = 0, Values = 1, Squares = 2;
    private const int Changes = 3, Products = 4, SquaredChanges = 5;
    private const int Stride = 3;

    private double[] _sums = new double[Stride * (dimension + 1)];

    public void AddPoint(double a, double b)
    {
        _sums[Count]++;
        _sums[Values] += (a + b) / 2;
        _sums[Squares] += ((a * a) + (b * b)) / 2;
    }

    public void AddChange(int j, double b, double change)
    {
        _sums[Changes + (Stride * j)] += change;
        _sums[Products + (Stride * j)] += b * change;
        _sums[SquaredChanges + (Stride * j)] += change * change;
    }

    /// <summary>What one point adds on average for a function with this mean and these orthogonal parts.</summary>
    public static SobolSums Expected(int dimension, double mean, IEnumerable<(int[] Coordinates, double Variance)> parts)
    {
        var expected = new SobolSums(dimension);
        expected.AddPoint(mean, mean);
        foreach ((int[] coordinates, double variance) in parts)
        {
            expected._sums[Squares] += variance;
            foreach (int j in coordinates)
            {
                expected._sums[Products + (Stride * j)] += coordinates.Length == 1 ? variance : 0;
                expected._sums[SquaredChanges + (Stride * j)] += 2 * variance;
            }
        }

        return expected;
    }

    public SobolSums Plus(double factor, SobolSums other) => new(dimension) { _sums = Rows.Combination([_sums, other._sums], [1, factor]) };

    public double FirstOrder(int j) => Share(_sums[Products + (Stride * j)] - (_sums[Values] / _sums[Count] * _sums[Changes + (Stride * j)]));

    public double Total(int j) => Share(_sums[SquaredChanges + (Stride * j)] / 2);

    private double Share(double part)
    {
        double whole = _sums[Squares] - (_sums[Values] * _sums[Values] / _sums[Count]);
        return whole > 0 ? part / whole : 0;
    }
}
