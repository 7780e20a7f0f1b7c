namespace LatticeQmc;

/// <summary>
/// Finds a small prime n whose rule meets a tolerance. Cheap pilot rules measure the rate of convergence; then a few
/// rules near the predicted size close in. The bound is not monotone in n, so a still smaller prime may exist.
/// </summary>
internal static class ToleranceSearch
{
    private const int FirstPilot = 251;
    private const int PilotGrowth = 8;
    private const int TrustedPilot = 10_000;
    private const int FinalTries = 4;
    private const long LargestPrime = 268_435_399;

    /// <param name="tolerance">The largest ErrorBound allowed.</param>
    /// <param name="fewestPoints">No smaller n is allowed, or can succeed.</param>
    /// <param name="build">Builds the rule for an n.</param>
    /// <param name="checkFits">Refuses an n that is past the memory available.</param>
    /// <param name="execution">Hears of each try.</param>
    public static LatticeRule Find(double tolerance, long fewestPoints, Func<long, LatticeRule> build, Action<long> checkFits, Execution execution)
    {
        LatticeRule? best = null, pilot = null;
        long largestFailure = fewestPoints - 1, pointCount = Modular.PrimeAtLeast(fewestPoints);
        List<LatticeRule> tried = [];
        double rate = 0.9;
        for (int finalTries = 0; ;)
        {
            LatticeRule rule = build(pointCount);
            double excess = Math.Log(rule.ErrorBound!.Value) - Math.Log(tolerance);
            execution.Verbose($"{pointCount} points give an ErrorBound of {rule.ErrorBound:0.0000e+00}");
            (best, largestFailure) = rule.ErrorBound <= tolerance ? (rule, largestFailure) : (best, pointCount);

            // Nearby sizes say nothing about the rate: the bound scatters by a few per cent.
            if (pilot is not null && pointCount > 2 * pilot.PointCount && double.IsFinite(excess))
            {
                rate = Math.Clamp(Math.Log(pilot.ErrorBound!.Value / rule.ErrorBound.Value) / Math.Log((double)pointCount / pilot.PointCount), 0.5, 1);
            }

            double predicted = pointCount * Math.Exp(excess / rate);
            if (best is null && pointCount >= TrustedPilot)
            {
                // The rate improves slowly with n, so refuse only if a better one would not do either.
                CheckWithinReach(tolerance, pointCount * Math.Exp(excess / Math.Min(1, rate + 0.05)), predicted, rule, checkFits);
                CheckStillFalling(tolerance, rule, tried);
            }

            tried.Add(rule);

            if (best is null && predicted > 2 * PilotGrowth * pointCount)
            {
                pilot = rule;
                pointCount = PrimeNear(Math.Min(Math.Max(FirstPilot, PilotGrowth * pointCount), predicted / PilotGrowth));
                continue;
            }

            // Until one rule passes, aim a little higher each time.
            pilot ??= rule;
            pointCount = PrimeNear(best is null ? Math.Max(pointCount + 1, predicted * (1 + Math.ScaleB(0.002, finalTries))) : predicted);
            if (best is not null && pointCount <= largestFailure)
            {
                pointCount = PrimeNear((largestFailure + best.PointCount) / 2.0);
            }

            if (best is not null && (finalTries >= FinalTries || pointCount <= largestFailure || pointCount > 0.995 * best.PointCount))
            {
                return best;
            }

            finalTries++;
        }
    }

    private static long PrimeNear(double size) => Modular.PrimeAtLeast((long)Math.Clamp(size, 2, LargestPrime));

    /// <summary>Weights that ignore a set of variables leave its error as it is, however many points there are.</summary>
    private static void CheckStillFalling(double tolerance, LatticeRule rule, List<LatticeRule> tried)
    {
        if (tried.FindLast(earlier => earlier.PointCount <= rule.PointCount / PilotGrowth) is { } smaller && Math.Abs((rule.ErrorBound!.Value / smaller.ErrorBound!.Value) - 1) < 0.01)
        {
            throw new LatticeInputException("Tolerance", $"{tolerance} is out of reach with these weights: ErrorBound stays at {rule.ErrorBound:0.00e+00} from {smaller.PointCount} to {rule.PointCount} points.", $"Leave the weights out, so that the search minimises ErrorBound itself.") { IsPastLimit = true };
        }
    }

    private static void CheckWithinReach(double tolerance, double hopeful, double predicted, LatticeRule pilot, Action<long> checkFits)
    {
        if (hopeful > LargestPrime)
        {
            string need = double.IsFinite(predicted) ? FormattableString.Invariant($"about {predicted:0.0e+00}") : "more than 1e+308";
            throw new LatticeInputException("Tolerance", $"{tolerance} would need {need} points, and the limit is 2^28 (2.7e+08). {pilot.PointCount} points give {pilot.ErrorBound:0.00e+00}.", $"Ask for a larger tolerance, or find tighter derivative bounds. The mean of R shifts also divides the bound by the root of R.") { IsPastLimit = true };
        }

        checkFits(PrimeNear(hopeful));
    }
}
