namespace LatticeQmc;

/// <summary>
/// Finds a small prime n whose rule meets a tolerance. Cheap pilot rules measure the rate of convergence; then a few
/// rules near the predicted size close in. The bound is not monotone in n, so a still smaller prime may exist.
/// </summary>
/// <param name="accuracy">The figure, and the largest value allowed.</param>
/// <param name="bestRate">The rate of convergence that no rule of this promise beats.</param>
/// <param name="build">Builds the rule for an n.</param>
/// <param name="checkFits">Refuses an n that is past the memory available.</param>
/// <param name="execution">Hears of each try.</param>
internal sealed class ToleranceSearch(
    Accuracy accuracy,
    double bestRate,
    Func<long, LatticeRule> build,
    Action<long> checkFits,
    Execution execution)
{
    private const int FirstPilot = 251;
    private const int PilotGrowth = 8;
    private const int TrustedPilot = 10_000;
    private const int FinalTries = 4;
    private const long LargestPrime = 268_435_399;

    private readonly List<LatticeRule> _tried = [];

    private double Tolerance => accuracy.Limit;

    /// <param name="fewestPoints">No smaller n is allowed, or can succeed.</param>
    public LatticeRule Find(long fewestPoints)
    {
        LatticeRule? best = null, pilot = null;
        long largestFailure = fewestPoints - 1, pointCount = Modular.PrimeAtLeast(fewestPoints);
        double rate = 0.9 * bestRate;
        for (int finalTries = 0; ;)
        {
            LatticeRule rule = build(pointCount);
            double figure = accuracy.Of(rule);
            string named = $"{(accuracy.IsCertain ? "a" : "an")} {accuracy.Figure}";
            execution.Verbose($"{pointCount} points give {named} of {figure:0.0000e+00}");
            if (figure <= Tolerance)
            {
                best = rule;
            }
            else
            {
                largestFailure = pointCount;
            }

            // Nearby sizes say nothing about the rate: the bound scatters by a few per cent.
            if (pilot is not null && pointCount > 2 * pilot.PointCount && double.IsFinite(Excess(rule)))
            {
                double fall = Math.Log(accuracy.Of(pilot) / figure);
                rate = Math.Clamp(fall / Math.Log((double)pointCount / pilot.PointCount), 0.5, bestRate);
            }

            if (best is null)
            {
                CheckWithinReach(rule, rate);
            }

            _tried.Add(rule);
            double predicted = Predicted(rule, rate);
            if (best is null && predicted > 2 * PilotGrowth * pointCount)
            {
                pilot = rule;
                pointCount =
                    PrimeNear(Math.Min(Math.Max(FirstPilot, PilotGrowth * pointCount), predicted / PilotGrowth));
                continue;
            }

            pilot ??= rule;
            if (best is null)
            {
                // Until one rule passes, aim a little higher each time.
                pointCount = PrimeNear(Math.Max(pointCount + 1, predicted * (1 + Math.ScaleB(0.002, finalTries))));
            }
            else
            {
                pointCount = PrimeNear(predicted) > largestFailure
                    ? PrimeNear(predicted)
                    : PrimeNear((largestFailure + best.PointCount) / 2.0);
                if (finalTries >= FinalTries || pointCount <= largestFailure || pointCount > 0.995 * best.PointCount)
                {
                    return best;
                }
            }

            finalTries++;
        }
    }

    private static long PrimeNear(double size) => Modular.PrimeAtLeast((long)Math.Clamp(size, 2, LargestPrime));

    private double Excess(LatticeRule rule) => Math.Log(accuracy.Of(rule)) - Math.Log(Tolerance);

    private double Predicted(LatticeRule rule, double rate) => rule.PointCount * Math.Exp(Excess(rule) / rate);

    private void CheckWithinReach(LatticeRule failed, double rate)
    {
        CheckAboveRounding(failed);
        if (failed.PointCount < TrustedPilot)
        {
            return;
        }

        // The rate improves slowly with n, so refuse only if a better one would not do either.
        double hopeful = Predicted(failed, Math.Min(bestRate, rate + (0.05 * bestRate)));
        double predicted = Predicted(failed, rate);
        if (hopeful > LargestPrime)
        {
            string need = double.IsFinite(predicted)
                ? FormattableString.Invariant($"about {predicted:0.0e+00}")
                : "more than 1e+308";
            FormattableString reached = $"{failed.PointCount} points give {accuracy.Of(failed):0.00e+00}.";
            string shifts = accuracy.IsCertain ? "" : " The mean of R shifts also divides the bound by the root of R.";
            throw OutOfReach(
                $"{Tolerance} would need {need} points, and the limit is 2^28 (2.7e+08). {reached}",
                $"Ask for a larger tolerance, or find tighter derivative bounds.{shifts}");
        }

        checkFits(PrimeNear(hopeful));
        CheckStillFalling(failed);
    }

    /// <summary>Small rules are summed less precisely, so a floor counts only once it has stopped falling.</summary>
    private void CheckAboveRounding(LatticeRule failed)
    {
        double floor = failed.Figures.RoundingFloor;
        bool isSettled = floor > MuchSmaller(failed)?.Figures.RoundingFloor / 2;
        if (!accuracy.IsCertain && isSettled && Tolerance < 2 * floor && double.IsFinite(floor))
        {
            FormattableString size = $"which for this problem is about {floor:0.0e+00}";
            throw OutOfReach(
                $"{Tolerance} is too near the rounding floor of the bound, {size}.",
                $"Ask for a larger tolerance. An integrand computed in doubles has rounding errors of its own.");
        }
    }

    /// <summary>
    /// Weights that ignore a set of variables leave its error as it is, however many points there are.
    /// </summary>
    private void CheckStillFalling(LatticeRule rule)
    {
        LatticeRule? smaller = MuchSmaller(rule);
        if (smaller is not null && Math.Abs((accuracy.Of(rule) / accuracy.Of(smaller)) - 1) < 0.01)
        {
            FormattableString stays = $"{accuracy.Figure} stays at {accuracy.Of(rule):0.00e+00}";
            FormattableString sizes = $"from {smaller.PointCount} to {rule.PointCount} points";
            throw OutOfReach(
                $"{Tolerance} is out of reach with these weights: {stays} {sizes}.",
                $"Leave the weights out, so that the search minimises ErrorBound itself.");
        }
    }

    private LatticeRule? MuchSmaller(LatticeRule rule) =>
        _tried.FindLast(earlier => earlier.PointCount <= rule.PointCount / PilotGrowth);

    private LatticeInputException OutOfReach(FormattableString problem, FormattableString remedy) =>
        new(accuracy.Parameter, problem, remedy) { IsPastLimit = true };
}
