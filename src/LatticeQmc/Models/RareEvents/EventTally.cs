namespace LatticeQmc;

/// <summary>
/// The rounds that enter the estimate. Each is unbiased given those before it, so their spread gives the interval.
/// A failed point counts as the network guessed in the estimate, as outside at the lower end, and as inside at the
/// upper end.
/// </summary>
internal sealed class EventTally
{
    private readonly List<Entry> _rounds = [];
    private double _largestMiss;
    private double _missed;

    public int Rounds => _rounds.Count;

    public long Count { get; private set; }

    /// <summary>The counted points that were in the event.</summary>
    public long Hits { get; private set; }

    public double Estimate => Math.Max(Mean(round => round.Estimate), 0);

    /// <summary>The half-width of the interval, but for failed points.</summary>
    public double HalfWidth => HalfWidthOf(round => round.Estimate);

    /// <summary>The most by which a single evaluation has moved the estimate.</summary>
    public double LargestMiss => _largestMiss / Count;

    public double Low => Math.Max(Mean(round => round.Least) - HalfWidthOf(round => round.Least), 0);

    public double High => Math.Max(Mean(round => round.Most), 0) + HalfWidthOf(round => round.Most);

    /// <param name="isInside">For each point of the round; null where it failed.</param>
    public void Add(EventRound round, bool?[] isInside)
    {
        double estimate = round.Guess, doubtfulIn = 0, doubtfulOut = 0;
        for (int i = 0; i < isInside.Length; i++)
        {
            (bool guess, double stake) = (round.Guesses[i], round.Stakes[i]);
            if (isInside[i] is null)
            {
                doubtfulIn += guess ? stake : 0;
                doubtfulOut += guess ? 0 : stake;
            }
            else if (isInside[i] != guess)
            {
                estimate += guess ? -stake : stake;
                _largestMiss = Math.Max(_largestMiss, stake * isInside.Length);
                _missed += stake * isInside.Length;
            }
        }

        _rounds.Add(new(isInside.Length, estimate, estimate - doubtfulIn, estimate + doubtfulOut));
        Count += isInside.Length;
        Hits += isInside.Count(inside => inside == true);
    }

    private double Mean(Func<Entry, double> figure) => _rounds.Sum(round => round.Size * figure(round)) / Count;

    /// <summary>
    /// Student's interval, and room for wrong guesses that no round happened to meet: four points' share of the
    /// estimate, and a tenth of the chance of a wrong guess.
    /// </summary>
    private double HalfWidthOf(Func<Entry, double> figure)
    {
        if (Rounds < 2)
        {
            return double.PositiveInfinity;
        }

        double mean = Mean(figure);
        double squares = _rounds.Sum(round => round.Size * (figure(round) - mean) * (figure(round) - mean));
        double seen = Coarse.Of(Estimator.HalfWidth(Math.Sqrt(squares / ((Rounds - 1) * Count)), Rounds));
        double unseen = ((4 * Estimate) + (0.1 * _missed)) / Count;
        return Math.Sqrt((seen * seen) + (unseen * unseen));
    }

    private readonly record struct Entry(int Size, double Estimate, double Least, double Most);
}
