namespace LatticeQmc;

/// <summary>
/// The readings that are still in the running for one output, the best first. They are fitted to 128 rows, then to
/// 256 and so on, each time from where they were, and those that fall behind on unseen points are dropped.
/// </summary>
internal sealed record Contest(int Rows, CrossFit[] Entrants)
{
    public const int FewestRows = 24;

    /// <summary>More rows make a network of the largest size little better, and cost time.</summary>
    public const int MostRows = 4096;

    private const int FirstRows = 128;

    public static Contest Unopened { get; } = new(0, []);

    /// <summary>The state at the last power of two, which is the same whatever rows come later.</summary>
    public Contest AtPowerWithin(int rows, Reading[] readings, Observations data, Execution execution)
    {
        Contest contest = this;
        for (int next = Math.Max(FirstRows, 2 * Rows); next <= Math.Min(rows, MostRows); next *= 2)
        {
            contest = contest.Through(next, readings, data, execution);
        }

        return contest;
    }

    public Contest Through(int rows, Reading[] readings, Observations data, Execution execution)
    {
        rows = Math.Min(rows, MostRows);
        if (rows == Rows || rows < FewestRows)
        {
            return this;
        }

        execution.Progress(FormattableString.Invariant($"Fitting a surrogate to {rows} values"), (double)Rows / rows);
        CrossFit? Fit(Reading reading, CrossFit? earlier) => CrossFit.Of(reading, data, rows, earlier, execution);
        CrossFit[] fits = Ranked(Entrants.Select(earlier => Fit(earlier.Reading, earlier)));
        if (fits.Length == 0)
        {
            // At the start, or when a value has come that has no logarithm.
            fits = Ranked(readings.Select(reading => Fit(reading, earlier: null)));
        }

        // How many go on, and how many times the best one's miss they may have.
        (int places, double lag) = rows switch
        {
            < 256 => (3, 2.5),
            < 512 => (2, 1.5),
            < 1024 => (2, 1.2),
            _ => (1, 1),
        };
        return new(rows, [.. fits.Take(places).Where(fit => fit.Miss <= lag * fits[0].Miss)]);
    }

    private static CrossFit[] Ranked(IEnumerable<CrossFit?> fits) =>
        [.. fits.OfType<CrossFit>().OrderBy(fit => fit.Miss)];
}
