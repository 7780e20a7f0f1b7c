namespace LatticeQmc;

/// <summary>
/// Looks for the γ_1 that gives the double CBC its least bound. The bound jumps wherever the vector changes, which
/// breaks the bracket of a golden-section search, so this steps downhill in log γ_1 and halves the step when stuck.
/// </summary>
internal static class FirstWeightSearch
{
    private const int MostRuns = 60;
    private const double FirstStep = 2, LastStep = 1.0 / 16;
    private const double WorthAStep = 0.9999;

    public static RuleDefinition Best(
        Func<Wide, (RuleDefinition Rule, Wide SquaredBound)> run,
        Wide firstBound,
        Execution execution)
    {
        Dictionary<double, (RuleDefinition Rule, Wide SquaredBound)> tried = [];
        Wide SquaredBoundAt(double logWeight)
        {
            if (!tried.TryGetValue(logWeight, out (RuleDefinition Rule, Wide SquaredBound) result))
            {
                tried[logWeight] = result = run(Wide.Exp(logWeight));
                FormattableString bound = $"WeightedBound {Figures.Root(result.SquaredBound):0.0000e+00}";
                execution.Verbose($"First weight {Wide.Exp(logWeight).ToDouble():0.000e+00}: {bound}");
            }

            return result.SquaredBound;
        }

        // Gilbert, Kuo and Sloan's weights start near b_1^1.25. Trying 1 as well means the search never loses to the
        // default.
        double guess = firstBound.IsZero ? 0 : Math.Round(1.25 * firstBound.Log());
        double best = SquaredBoundAt(guess) < SquaredBoundAt(0) ? guess : 0;
        for (double step = FirstStep; step >= LastStep && tried.Count < MostRuns;)
        {
            Wide target = SquaredBoundAt(best) * WorthAStep;
            double next = SquaredBoundAt(best - step) < target ? best - step
                : SquaredBoundAt(best + step) < target ? best + step
                : best;
            (best, step) = (next, next == best ? step / 2 : step);
        }

        return tried[best].Rule;
    }
}
