namespace LatticeQmc;

/// <summary>
/// One output's sums for Sobol's indices, shift by shift. With a = f(A), b = f(B), the change d_j = f(A with B_j) − a,
/// and the mean m, the first-order variance is the mean of (b − m) d_j, and the total one is that of d_j² / 2.
/// </summary>
internal sealed class SobolSums(ModelInputs inputs, string? name, int output)
{
    // A shift's sums lie in one array: these three, and then three for each coordinate.
    private const int Count = 0, Values = 1, Squares = 2;
    private const int Changes = 3, Products = 4, SquaredChanges = 5;
    private const int Stride = 3;

    private readonly List<double[]> _shifts = [];
    private double? _origin;
    private double _unit;

    /// <summary>Whether any value differed from the first.</summary>
    public bool Varied => _unit > 0;

    public bool SeemsConstant => !Varied && _shifts.Sum(sums => sums[Count]) * (inputs.Dimension + 2) >= Tolerance.EvaluationsToTrustAgreement;

    public static double WidestInterval(LatticeSensitivity[] indices, Level level) =>
        Estimator.HalfWidth(indices.Max(index => Math.Max(index.FirstOrderStandardError, index.TotalStandardError)), level.ShiftCount);

    /// <param name="values">Those of every output at every variant of the block's points.</param>
    public void Add(Block block, double[] values)
    {
        int variants = inputs.Dimension + 2, outputs = values.Length / block.Count / variants;
        double[] own = Rescaled([.. Enumerable.Range(0, block.Count * variants).Select(index => values[(index * outputs) + output])]);
        for (int point = 0; point < block.Count; point++)
        {
            int shift = block[point].Shift;
            if (shift == _shifts.Count)
            {
                _shifts.Add(new double[Stride * (inputs.Dimension + 1)]);
            }

            AddPoint(_shifts[shift], own.AsSpan(point * variants, variants));
        }
    }

    public LatticeSensitivity[] Indices(Level level, LatticeSensitivity common, Tolerance tolerance)
    {
        LatticeSensitivity[] indices =
            [.. Enumerable.Range(0, inputs.Count).Select(input => common with { Output = name, Variable = inputs.NameOf(input) })];
        double[] all = _shifts.Aggregate((sum, sums) => [.. sum.Zip(sums, (x, y) => x + y)]);
        double[][] allButOne = [.. _shifts.Select(sums => all.Zip(sums, (x, y) => x - y).ToArray())];
        for (int j = 0; j < inputs.Dimension && Varied; j++)
        {
            int input = inputs.InputOf(j)!.Value;
            indices[input] = indices[input] with
            {
                FirstOrder = FirstOrder(all, j),
                FirstOrderStandardError = Jackknife([.. allButOne.Select(sums => FirstOrder(sums, j))]),
                Total = Total(all, j),
                TotalStandardError = Jackknife([.. allButOne.Select(sums => Total(sums, j))]),
            };
        }

        bool? converged = tolerance.IsGiven ? Varied && WidestInterval(indices, level) <= tolerance.Absolute : null;
        return Array.ConvertAll(indices, index => index with { Converged = converged });
    }

    private static void AddPoint(double[] sums, ReadOnlySpan<double> values)
    {
        (double a, double b) = (values[0], values[1]);
        sums[Count]++;
        sums[Values] += (a + b) / 2;
        sums[Squares] += ((a * a) + (b * b)) / 2;
        for (int j = 0; j < values.Length - 2; j++)
        {
            double change = values[j + 2] - a;
            sums[Changes + (Stride * j)] += change;
            sums[Products + (Stride * j)] += b * change;
            sums[SquaredChanges + (Stride * j)] += change * change;
        }
    }

    private static double FirstOrder(double[] sums, int j) =>
        Share(sums[Products + (Stride * j)] - (sums[Values] / sums[Count] * sums[Changes + (Stride * j)]), sums);

    private static double Total(double[] sums, int j) => Share(sums[SquaredChanges + (Stride * j)] / 2, sums);

    private static double Share(double part, double[] sums)
    {
        double whole = sums[Squares] - (sums[Values] * sums[Values] / sums[Count]);
        return whole > 0 ? part / whole : 0;
    }

    /// <summary>The standard error of a ratio, from its values with one shift left out at a time.</summary>
    private static double Jackknife(double[] estimates)
    {
        double mean = estimates.Average();
        return Math.Sqrt(estimates.Average(estimate => (estimate - mean) * (estimate - mean)) * (estimates.Length - 1));
    }

    /// <summary>Values near 1 and about 0, so that neither an offset nor extreme units spoil the squares.</summary>
    private double[] Rescaled(double[] values)
    {
        double origin = _origin ??= values[0];
        if (!Varied)
        {
            _unit = values.Max(value => Math.Abs((value / 2) - (origin / 2)));
        }

        return Array.ConvertAll(values, value => Varied ? ((value / 2) - (origin / 2)) / _unit : 0);
    }
}
