namespace LatticeQmc;

/// <summary>The total of each output under each shift of a rule, and the estimates that they give.</summary>
internal sealed class ShiftTotals(Placement placement, int shiftCount, long? seed)
{
    private readonly Total[]?[] _byShift = new Total[shiftCount][];

    /// <summary>The points that have been added, under all shifts.</summary>
    public long Count { get; private set; }

    public void Add(ShiftTotals other)
    {
        for (int shiftIndex = 0; shiftIndex < shiftCount; shiftIndex++)
        {
            Add(shiftIndex, other._byShift[shiftIndex]!);
        }
    }

    public void Add(int shiftIndex, Total[] byOutput)
    {
        Count += byOutput[0].Count;
        Total[] totals = _byShift[shiftIndex] ??= Array.ConvertAll(byOutput, _ => Total.Empty);
        for (int output = 0; output < totals.Length; output++)
        {
            totals[output] += byOutput[output];
        }
    }

    public bool Varies(int output) => Overall(output).Varies;

    /// <summary>One for each output, without a guarantee. Every shift must hold the same whole level.</summary>
    public LatticeEstimate[] Estimates(IReadOnlyList<string?> outputs) => [.. outputs.Select(Estimate)];

    public void WarnOfConstants(LatticeEstimate[] estimates, Execution execution)
    {
        foreach (LatticeEstimate constant in estimates.Where((_, output) => !Varies(output)))
        {
            Estimator.WarnNeverVaried(constant, execution);
        }
    }

    private IEnumerable<Total> Of(int output) => _byShift.Select(totals => totals![output]);

    private Total Overall(int output) => Of(output).Aggregate((x, y) => x + y);

    private LatticeEstimate Estimate(string? name, int output)
    {
        long pointCount = Of(output).First().Count;
        double volume = placement.Inputs.Volume;
        LatticeEstimate estimate =
            Estimator.FromSums([.. Of(output).Select(total => total.Units)], pointCount, seed, volume);
        if (!double.IsFinite(estimate.Estimate))
        {
            throw new LatticeInputException(
                "UpperLimit",
                $"the mean times the box's volume, {volume}, is too large for a double.",
                $"Scale the function or the box down.");
        }

        Total overall = Overall(output);
        Wide range = ((Wide)overall.Greatest - overall.Least) * volume;
        return Estimator.AllowingForSteps(estimate, range) with { Output = name, Name = placement.Rule.Name };
    }
}
