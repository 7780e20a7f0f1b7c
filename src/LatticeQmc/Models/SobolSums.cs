namespace LatticeQmc;

/// <summary>
/// The sums behind Sobol's indices. With a = f(A), b = f(B), the change d_j = f(A with part j from B) − a, and the
/// mean m, the first-order variance of j is the mean of (b − m) d_j, and its total variance is the mean of d_j² / 2.
/// </summary>
internal sealed class SobolSums(int swapCount)
{
    // One array holds these three, and then three for each swap.
    private const int Count = 0, Values = 1, Squares = 2;
    private const int Changes = 3, Products = 4, SquaredChanges = 5;
    private const int Stride = 3;

    private double[] _sums = new double[Stride * (swapCount + 1)];

    private double Mean => _sums[Values] / _sums[Count];

    public double Variance => Whole / _sums[Count];

    private double Whole => _sums[Squares] - (_sums[Values] * _sums[Values] / _sums[Count]);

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

    /// <summary>What one point adds on average for a function with this mean and these orthogonal terms.</summary>
    public static SobolSums Expected(Swaps swaps, double mean, IEnumerable<(int[] Coordinates, double Variance)> terms)
    {
        var expected = new SobolSums(swaps.Count);
        expected.AddPoint(mean, mean);
        foreach ((int[] coordinates, double variance) in terms)
        {
            expected._sums[Squares] += variance;
            foreach (IGrouping<int, int> moved in coordinates.SelectMany(swaps.Moving).GroupBy(j => j))
            {
                bool movesAll = moved.Count() == coordinates.Length;
                expected._sums[Products + (Stride * moved.Key)] += movesAll ? variance : 0;
                expected._sums[SquaredChanges + (Stride * moved.Key)] += 2 * variance;
            }
        }

        return expected;
    }

    /// <summary>Makes them the sums of the values times a factor.</summary>
    public void Scale(double factor)
    {
        for (int at = Values; at < _sums.Length; at++)
        {
            bool isLinear = at == Values || at % Stride == Changes % Stride;
            _sums[at] *= isLinear ? factor : factor * factor;
        }
    }

    public SobolSums Plus(double factor, SobolSums other) =>
        new(swapCount) { _sums = Rows.Combination([_sums, other._sums], [1, factor]) };

    public double FirstOrder(int j) => Share(_sums[Products + (Stride * j)] - (Mean * _sums[Changes + (Stride * j)]));

    public double Total(int j) => Share(_sums[SquaredChanges + (Stride * j)] / 2);

    private double Share(double part) => Whole > 0 ? part / Whole : 0;
}
