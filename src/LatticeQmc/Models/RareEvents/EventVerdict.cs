namespace LatticeQmc;

/// <summary>A search's probability, and the reason not to trust it if there is one.</summary>
internal static class EventVerdict
{
    public static LatticeProbability Of(EventSearch search)
    {
        EventTally tally = search.Tally;
        int plainValues = search.PlainCount - search.PlainFailures;
        double failed = (double)search.PlainFailures / search.PlainCount;
        (double low, double estimate, double high) = tally.Rounds > 1 && tally.Hits > 0
            ? (tally.Low, tally.Estimate, Math.Max(tally.High, tally.Estimate + tally.HalfWidth + failed))
            : (0, 0, failed + (3.0 / plainValues));
        (estimate, high) = (Math.Min(estimate, 1), Math.Min(high, 1));
        low = Math.Min(low, estimate);
        return new()
        {
            Estimate = search.SeeksOpposite ? 1 - estimate : estimate,
            ConfidenceLow = search.SeeksOpposite ? 1 - high : low,
            ConfidenceHigh = search.SeeksOpposite ? 1 - low : high,
            OneSided = search.Hits == 0,
        };
    }

    public static FormattableString? Doubt(EventSearch search)
    {
        EventTally tally = search.Tally;
        if (search.Hits == 0)
        {
            return $"No evaluation was on the other side of the limit, so the interval only says that this is rare.";
        }

        if (tally.Rounds < 2 || tally.Hits < 20)
        {
            return $"The search reached the event too late or too seldom. Raise -MaximumEvaluation.";
        }

        if (tally.LargestMiss > 0.05 * tally.Estimate || tally.HalfWidth > 0.3 * tally.Estimate)
        {
            return $"The estimate rests on a few heavily weighted points. Raise -MaximumEvaluation.";
        }

        return null;
    }
}
