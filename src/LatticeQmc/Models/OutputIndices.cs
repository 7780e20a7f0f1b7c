using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One output's sums for Sobol's indices, shift by shift, and the best indices that they give.</summary>
/// <param name="basis">That of a surrogate to try, if any.</param>
internal sealed class OutputIndices(ModelInputs inputs, string? name, int output, Basis? basis)
{
    private const int PointsKept = 1024;

    private readonly List<SobolSums> _shifts = [];
    private readonly FirstValues _atA = new(basis is null ? 0 : PointsKept);
    private readonly FirstValues _atB = new(basis is null ? 0 : PointsKept);
    private SobolControl? _control;
    private double? _origin;
    private double _unit;
    private long _count;

    /// <summary>Whether any value differed from the first.</summary>
    public bool Varied => _unit > 0;

    public bool SeemsConstant => !Varied && _count >= Tolerance.EvaluationsToTrustAgreement;

    public LatticeSensitivity[] Indices { get; private set; } = [];

    public double Widest { get; private set; }

    public static double WidestInterval(LatticeSensitivity[] indices, Level level) =>
        Estimator.HalfWidth(indices.Max(index => Math.Max(index.FirstOrderStandardError, index.TotalStandardError)), level.ShiftCount);

    /// <param name="values">Those of every output at every variant of the block's points.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Block block, double[] values)
    {
        int variants = inputs.Dimension + 2, outputs = values.Length / block.Count / variants;
        double[] own = Rescaled([.. Enumerable.Range(0, block.Count * variants).Select(index => values[(index * outputs) + output])]);
        _count += own.Length;
        for (int point = 0; point < block.Count; point++)
        {
            (int shift, long position) = block[point];
            if (shift == _shifts.Count)
            {
                _shifts.Add(new(inputs.Dimension));
            }

            (double a, double b) = (own[point * variants], own[(point * variants) + 1]);
            _atA.Offer(shift, position, a);
            _atB.Offer(shift, position, b);
            _shifts[shift].AddPoint(a, b);
            for (int j = 0; j < inputs.Dimension; j++)
            {
                _shifts[shift].AddChange(j, b, own[(point * variants) + 2 + j] - a);
            }
        }
    }

    public void Assess(LatticeSequence lattice, Level level, LatticeSensitivity common, Tolerance tolerance, Execution execution)
    {
        LatticeSensitivity[] indices = From([.. _shifts], common);
        if (Varied && !IsEnough(indices) && Controlled(lattice, level, execution) is { } sums)
        {
            // A variable that never changed the output keeps its exact 0, whatever a surrogate made of it.
            LatticeSensitivity[] controlled = [.. indices.Zip(From(sums, common), (plain, corrected) => plain.Total == 0 ? plain : corrected)];
            indices = SquaredError(controlled) < SquaredError(indices) ? controlled : indices;
        }

        bool? converged = tolerance.IsGiven ? Varied && IsEnough(indices) : null;
        Widest = WidestInterval(indices, level);
        Indices = Array.ConvertAll(indices, index => index with { Converged = converged });

        bool IsEnough(LatticeSensitivity[] found) => WidestInterval(found, level) <= tolerance.Absolute;
    }

    private static double SquaredError(LatticeSensitivity[] indices) =>
        indices.Sum(index => Math.Pow(index.FirstOrderStandardError, 2) + Math.Pow(index.TotalStandardError, 2));

    /// <summary>The standard error of a ratio, from its values with one shift left out at a time.</summary>
    private static double Jackknife(double[] estimates)
    {
        double mean = estimates.Average();
        return Math.Sqrt(estimates.Average(estimate => (estimate - mean) * (estimate - mean)) * (estimates.Length - 1));
    }

    private SobolSums[]? Controlled(LatticeSequence lattice, Level level, Execution execution)
    {
        Level known = _atA.Within(level);
        if (basis is null || known.PointCount < Schedule.FirstPointCount)
        {
            return null;
        }

        if (_control?.TrainedOn != known)
        {
            _control = new(basis, lattice, known, _atA, _atB, execution);
        }

        return _control.Corrected(_shifts, lattice, level, execution);
    }

    private LatticeSensitivity[] From(SobolSums[] shifts, LatticeSensitivity common)
    {
        LatticeSensitivity[] indices =
            [.. Enumerable.Range(0, inputs.Count).Select(input => common with { Output = name, Variable = inputs.NameOf(input) })];
        SobolSums all = shifts.Aggregate((sum, shift) => sum.Plus(1, shift));
        SobolSums[] allButOne = Array.ConvertAll(shifts, shift => all.Plus(-1, shift));
        for (int j = 0; j < inputs.Dimension; j++)
        {
            int input = inputs.InputOf(j)!.Value;
            indices[input] = indices[input] with
            {
                FirstOrder = all.FirstOrder(j),
                FirstOrderStandardError = Jackknife(Array.ConvertAll(allButOne, sums => sums.FirstOrder(j))),
                Total = all.Total(j),
                TotalStandardError = Jackknife(Array.ConvertAll(allButOne, sums => sums.Total(j))),
            };
        }

        return indices;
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
