namespace LatticeQmc;

/// <summary>The <see cref="LevelSums"/> of each output under a rule of the user's, and their estimates.</summary>
internal sealed class RuleSums(Placement placement, int shiftCount, long? seed)
{
    private LevelSums[] _outputs = [];

    public EstimateReview Review { get; } = new(placement.Inputs);

    private Level Whole => new(placement.Rule.PointCount, shiftCount);

    /// <param name="position">That of the first value. The default suits the totals of a whole level.</param>
    public void Add(int shiftIndex, Total[] byOutput, long position = 0)
    {
        if (_outputs.Length == 0)
        {
            HeapLimit.Check(byOutput.Length, (double)shiftCount * LevelSums.BytesPerShift);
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

    /// <summary>One for each output from all the values, as it is reported but without a guarantee.</summary>
    public LatticeEstimate[] Estimates(IReadOnlyList<string?> outputs) => Review.Final(Assess(outputs, Whole));

    /// <summary>
    /// The estimates of a level that every shift holds whole, before their review. No lower one can be read later.
    /// </summary>
    public LatticeEstimate[] Assess(IReadOnlyList<string?> outputs, Level level)
    {
        Review.Hear(Array.ConvertAll(_outputs, sums => new Evidence(sums.Of(level), placement.Inputs.Volume)));
        return [.. outputs.Zip(_outputs, (name, sums) => Estimate(sums, level) with { Output = name })];
    }

    /// <summary>Warns of each output whose values never varied, or are too little evidence in another way.</summary>
    public void WarnOfConstants(LatticeEstimate[] estimates, Execution execution)
    {
        foreach (LatticeEstimate constant in estimates.Where((_, output) => !Varies(output)))
        {
            Estimator.WarnNeverVaried(constant, execution);
        }

        Review.Warn(estimates, execution);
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
        bool mayHideSteps = estimate.StandardError == 0 || (placement.Inputs.HasDiscrete && shiftCount > 1);
        estimate = mayHideSteps ? Estimator.AllowingForSteps(estimate, range) : estimate;
        return estimate with { Name = placement.Rule.Name, ValueRange = range.ToDouble() };
    }
}
