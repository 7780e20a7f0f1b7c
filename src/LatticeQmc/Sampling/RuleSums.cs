namespace LatticeQmc;

/// <summary>The <see cref="LevelSums"/> of each output under a rule of the user's, and their estimates.</summary>
internal class RuleSums(Placement placement, int shiftCount, long? seed)
{
    private LevelSums[] _outputs = [];

    private Level Whole => new(placement.Rule.PointCount, shiftCount);

    /// <param name="position">That of the first value. The default suits the totals of a whole level.</param>
    public void Add(int shiftIndex, Total[] byOutput, long position = 0)
    {
        if (_outputs.Length == 0)
        {
            _outputs = Array.ConvertAll(byOutput, _ => new LevelSums(shiftCount));
            long smallest = placement.Rule.MinimumPointCount ?? placement.Rule.PointCount;
            Array.ForEach(_outputs, sums => sums.ForgetBelow(smallest));
        }

        for (int output = 0; output < byOutput.Length; output++)
        {
            _outputs[output].Add(shiftIndex, position, byOutput[output]);
        }
    }

    public bool Varies(int output) => _outputs[output].Of(Whole).Varies;

    /// <summary>One for each output, without a guarantee. Lower levels cannot be read afterwards.</summary>
    /// <param name="level">One that every shift holds whole, or null for all the values.</param>
    public LatticeEstimate[] Estimates(IReadOnlyList<string?> outputs, Level? level = null) =>
        [.. outputs.Zip(_outputs, (name, sums) => Estimate(sums, level ?? Whole) with { Output = name })];

    public void WarnOfConstants(LatticeEstimate[] estimates, Execution execution)
    {
        foreach (LatticeEstimate constant in estimates.Where((_, output) => !Varies(output)))
        {
            Estimator.WarnNeverVaried(constant, execution);
        }
    }

    private LatticeEstimate Estimate(LevelSums sums, Level level)
    {
        sums.ForgetBelow(level.PointCount);
        Total[] byShift = [.. Enumerable.Range(0, shiftCount).Select(shift => sums.Of(shift, level))];
        double volume = placement.Inputs.Volume;
        LatticeEstimate estimate =
            Estimator.FromSums(Array.ConvertAll(byShift, total => total.Units), byShift[0].Count, seed, volume);
        if (!double.IsFinite(estimate.Estimate))
        {
            throw new LatticeInputException(
                "UpperLimit",
                $"the mean times the box's volume, {volume}, is too large for a double.",
                $"Scale the function or the box down.");
        }

        Total overall = sums.Of(level);
        Wide range = ((Wide)overall.Greatest - overall.Least) * Math.Abs(volume);
        return Estimator.AllowingForSteps(estimate, range) with { Name = placement.Rule.Name };
    }
}

/// <summary>The name by which <see cref="ValueCollector"/> knows <see cref="RuleSums"/>.</summary>
internal sealed class ShiftTotals(Placement placement, int shiftCount, long? seed)
    : RuleSums(placement, shiftCount, seed);
