namespace LatticeQmc;

/// <summary>
/// For each level of an embedded rule, e² of each prefix of a plain CBC rule of that size. The transforms' values
/// define the embedded vector. The shortlist's are quicker and differ by rounding, so they serve until a choice hangs
/// on that.
/// </summary>
internal sealed class DedicatedErrors
{
    // With weights this far apart, the levels' ratios end up within rounding of each other.
    private const double WidestRange = 1e7;

    private readonly SearchPlan _plan;
    private readonly PointGroup[] _levels;
    private readonly Recurrence _recurrence;
    private readonly Wide[][] _errors;
    private readonly double[] _relativeDoubts;

    public DedicatedErrors(SearchPlan plan, PointGroup[] levels, Recurrence recurrence)
    {
        (_plan, _levels, _recurrence) = (plan, levels, recurrence);
        _errors = new Wide[levels.Length][];
        _relativeDoubts = new double[recurrence.Dimension];
        Search(byShortlist: recurrence.Smoothness > 1 || recurrence.Weights[0] < WidestRange * recurrence.Weights[^1]);
    }

    public Wide Of(int level, int j) => _errors[level][j];

    /// <summary>How far, at any level, the error of j + 1 components may be from the transforms' value.</summary>
    public double RelativeDoubt(int j) => _relativeDoubts[j];

    /// <summary>Searches again with transforms only. That overwrites the plan's scores.</summary>
    public void RemoveDoubt() => Search(byShortlist: false);

    private void Search(bool byShortlist)
    {
        Array.Clear(_relativeDoubts);
        for (int level = 0; level < _levels.Length; level++)
        {
            using var search = new CbcSearch(_plan, _levels[level].Modulus, _recurrence, distinct: false);
            _errors[level] = new Wide[_recurrence.Dimension];
            Wide error = Wide.Zero, doubt = Wide.Zero;
            for (int j = 0; j < _recurrence.Dimension; j++)
            {
                Choice choice = byShortlist ? search.BestByShortlist() : search.Best();
                Wide weight = _recurrence.Weights[j];
                _errors[level][j] = error += weight * choice.Gain;
                doubt += weight * choice.Doubt;
                _relativeDoubts[j] = Math.Max(_relativeDoubts[j], doubt.IsZero ? 0 : (doubt / error).ToDouble());
                search.Append(choice.Component, weight);
            }
        }
    }
}
