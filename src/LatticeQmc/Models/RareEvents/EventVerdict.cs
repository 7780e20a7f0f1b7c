namespace LatticeQmc;

/// <summary>A search's probability, and the reason not to trust it if there is one.</summary>
internal static class EventVerdict
{
    private const int FewestHits = 20;
    private const int ManyCauses = 5;

    // An input's quantile stops 2^-53 short of each end, which distorts chances near that.
    private const double LeastChance = 1e-13;

    public static LatticeProbability Of(EventSearch search)
    {
        EventTally tally = search.Tally;

        // The counted rounds seldom visit the inputs' usual range, so the plain scouts say how much of it fails.
        double failed = (double)search.PlainFailures / search.PlainCount;
        double most = Math.Max(tally.High, tally.Estimate + tally.HalfWidth + failed);
        (double low, double estimate, double high) = tally.Rounds > 1 && tally.Hits > 0
            ? (tally.Low, tally.Estimate, most + (MissedShare(search) * tally.Estimate))
            : (0, 0, failed + ((3 + (2.0 * search.PlainHits)) / (search.PlainCount - search.PlainFailures)));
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

    /// <summary>The half-width of the interval, but for failed points.</summary>
    public static double HalfWidth(EventSearch search) =>
        search.Tally.HalfWidth + (MissedShare(search) * search.Tally.Estimate / 2);

    public static string? Doubt(EventSearch search)
    {
        const string Remedy = "Raise -MaximumEvaluation, and compare the results of two seeds.";
        EventTally tally = search.Tally;
        if (search.Hits == 0)
        {
            string seen = search.SeeksOpposite ? "Every value was in the event" : "The event was never reached";
            return $"{seen}, even far out in the inputs' tails, so the interval is only a bound. Check the limit.";
        }

        if (tally.Rounds < 2 || tally.Hits < FewestHits)
        {
            return $"Only {tally.Hits} of the points that count were on the rare side of the limit. {Remedy}";
        }

        if (tally.Estimate < LeastChance && tally.Low > 0)
        {
            return "It is nearer than 1e-13 to 0 or 1, which is past the reach of the inputs' quantiles.";
        }

        if (MissedShare(search) > 0 && search.Guide.Doubt >= 0.05)
        {
            return $"The event has many separate causes, and the search may have missed some. {Remedy}";
        }

        bool isDegenerate = tally.LargestMiss > 0.05 * tally.Estimate || tally.HalfWidth > 0.3 * tally.Estimate;
        return isDegenerate ? $"It rests on a few heavily weighted points. {Remedy}" : null;
    }

    /// <summary>
    /// No round shows a cause that the search has missed. Where a rare event has many, and the network is not sharp,
    /// the interval leaves room for three more, and for fewer as a long run has had more chances to meet them.
    /// </summary>
    private static double MissedShare(EventSearch search)
    {
        bool mayHaveMissed = search.Guide.Causes >= ManyCauses && search.Guide.Doubt >= 0.02 && search.PlainHits < 10;
        return mayHaveMissed ? 3 / search.Guide.Causes * Math.Min(4096.0 / search.Evaluations, 1) : 0;
    }
}
