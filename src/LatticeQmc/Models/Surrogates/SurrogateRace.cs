namespace LatticeQmc;

/// <summary>
/// Tries each kind of surrogate in each basis on one output, and saves time by dropping those that fall behind.
/// </summary>
internal sealed class SurrogateRace(Basis[] bases)
{
    // Up to this many values the fits are kept small, so that a short run stays quick.
    private const int ShortRun = 1 << 14;
    private const int EffortAfterShortRun = 3;

    private readonly Entrant[] _entrants =
        [.. bases.SelectMany(basis => (Entrant[])[new(basis, PolynomialFit.Even), new(basis, LinkFit.Run)])];

    private int _effort = 1;

    /// <summary>The narrowest estimate with a control variate, or null when there is none.</summary>
    /// <param name="plainError">The standard error without one.</param>
    public LatticeEstimate? Best(Sample sample, double plainError, Execution execution)
    {
        if (sample.Known.PointCount < Schedule.FirstPointCount)
        {
            return null;
        }

        if (sample.Known.Size > ShortRun && _effort == 1)
        {
            // The larger fits give every kind a second chance.
            _effort = EffortAfterShortRun;
            Array.ForEach(_entrants, entrant => entrant.IsDropped = false);
        }

        Entrant[] running = Array.FindAll(_entrants, entrant => !entrant.IsDropped);
        LatticeEstimate?[] estimates =
            Array.ConvertAll(running, entrant => entrant.Estimate(sample, _effort, execution));
        LatticeEstimate? best = estimates.OfType<LatticeEstimate>().MinBy(estimate => estimate.StandardError!.Value);
        double limit = LargestLag(sample) * Math.Min(plainError, best?.StandardError ?? plainError);
        for (int k = 0; k < running.Length; k++)
        {
            running[k].IsDropped = estimates[k]?.StandardError > limit;
        }

        return best;
    }

    /// <summary>How many times the best standard error an entrant may have, and stay.</summary>
    private static double LargestLag(Sample sample) => sample.Known switch
    {
        // Fits to so few values say little of how they will do with more.
        { Size: < 1024 } => 10,

        // The fits will not change again.
        Level known when known.PointCount < sample.Level.PointCount => 1.5,
        _ => 3,
    };

    private sealed class Entrant(Basis basis, Func<TrainingSet, ISurrogate> fit)
    {
        private ControlVariate? _control;

        public bool IsDropped { get; set; }

        public LatticeEstimate? Estimate(Sample sample, int effort, Execution execution)
        {
            if (_control is null || _control.IsOutgrown(sample, effort))
            {
                _control = new(basis, fit, sample, effort, execution);
            }

            return _control.Estimate(sample, execution);
        }
    }
}
