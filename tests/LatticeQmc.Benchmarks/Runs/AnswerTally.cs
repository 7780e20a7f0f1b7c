namespace LatticeQmc.Benchmarks;

/// <summary>The errors of one kind of answer over many seeds, and how often its interval held.</summary>
internal sealed class AnswerTally
{
    private readonly List<double> _errors = [];

    public int Intervals { get; private set; }

    public int Held { get; private set; }

    public double RootMeanSquare => _errors.Count > 0 ? Math.Sqrt(_errors.Average(error => error * error)) : double.NaN;

    public double MeanError => _errors.Count > 0 ? _errors.Average() : double.NaN;

    public static double GeometricMean(IEnumerable<double> figures) =>
        Math.Exp(figures.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average(figure => Math.Log(figure)));

    public static string ShareHeld(IEnumerable<AnswerTally> tallies)
    {
        AnswerTally[] all = [.. tallies];
        int intervals = all.Sum(tally => tally.Intervals);
        return intervals == 0 ? "" : $"{100.0 * all.Sum(tally => tally.Held) / intervals:0.0}";
    }

    public void AddError(double error) => _errors.Add(error);

    /// <param name="slack">The error of the reference itself.</param>
    public void AddInterval(double low, double high, double reference, double slack)
    {
        Intervals++;
        Held += low - slack <= reference && reference <= high + slack ? 1 : 0;
    }
}
