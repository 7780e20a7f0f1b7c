namespace LatticeQmc;

/// <summary>One output's search: rounds that teach the guide, and then rounds that are counted.</summary>
internal sealed class EventSearch
{
    private const int CandidatesPerPoint = 128;
    private const int RoundsAfterArrival = 2;

    // A network with less doubt has little to gain from another fit.
    private const double SmallDoubt = 0.015;

    private readonly Threshold _threshold;
    private readonly Scouts _scouts;
    private int _scouted;
    private int _roundsSinceArrival;
    private long _learntAt;
    private EventRound? _round;
    private float[][] _points;

    /// <param name="opening">Scouts that all outputs share, with this output's values.</param>
    public EventSearch(
        Threshold threshold,
        EventPlan plan,
        EventSpace space,
        Dice dice,
        float[][] opening,
        double[] values)
    {
        (_threshold, Plan, _points) = (threshold, plan, opening);
        (Guide, _scouts) = (new(space, dice), new(space.Dimension, dice, opening.Length));
        double[] plain = [.. values.Where((value, i) => Scouts.IsPlain(i) && !double.IsNaN(value))];
        SeeksOpposite = 2 * plain.Count(threshold.Holds) > plain.Length;
        Keep(values);
    }

    public EventPlan Plan { get; }

    public EventGuide Guide { get; }

    public EventTally Tally { get; } = new();

    /// <summary>True when the event is the rule, so that the search is for its exceptions.</summary>
    public bool SeeksOpposite { get; }

    public long Evaluations { get; private set; }

    /// <summary>The points at which what is sought was seen.</summary>
    public long Hits { get; private set; }

    /// <summary>The scouts that follow the inputs' own law.</summary>
    public int PlainCount { get; private set; }

    public int PlainHits { get; private set; }

    public int PlainFailures { get; private set; }

    public bool IsCounting { get; private set; }

    public bool IsOver => Evaluations >= Plan.Budget || (Hits == 0 && Evaluations >= EventPlan.LongestSearch);

    /// <summary>The size of the next round.</summary>
    public int NextCount => IsOver ? 0 : (int)Math.Min(Plan.RoundSize, Plan.Budget - Evaluations);

    public float[][] Next(Execution execution)
    {
        bool isReady = _roundsSinceArrival >= RoundsAfterArrival && !Guide.IsVague;
        bool isDue = Evaluations >= (isReady ? Plan.ShortestLearning : Plan.LongestLearning);
        bool isStale = Evaluations >= (Guide.Doubt < SmallDoubt ? 2 : 1.5) * _learntAt && !Guide.Sightings.IsFull;
        if (!IsCounting || isStale)
        {
            IsCounting |= isDue && Hits > 0;
            Guide.Learn(Plan.RoundSize, isThorough: IsCounting, execution);
            _learntAt = Evaluations;
        }

        int scouts = IsCounting ? 0 : Guide.HasLearnt ? NextCount / 4 : NextCount;
        int candidates = Plan.RoundSize * (IsCounting ? CandidatesPerPoint : CandidatesPerPoint / 4);
        _round = scouts < NextCount ? Guide.Round(NextCount - scouts, candidates) : null;
        _roundsSinceArrival += Guide.HasArrived ? 1 : 0;
        return _points = [.. _scouts.Draw(scouts), .. _round?.Points ?? []];
    }

    /// <summary>Takes the values at the points of <see cref="Next"/>.</summary>
    public void Keep(double[] values)
    {
        bool?[] isInside = Array.ConvertAll(values, IsInside);
        int scouts = values.Length - (_round?.Points.Length ?? 0);
        for (int i = 0; i < values.Length; i++)
        {
            if (isInside[i] is bool inside)
            {
                Guide.Sightings.Add(new(_points[i], Distance(values[i], inside), IsScout: i < scouts));
            }

            if (i < scouts && Scouts.IsPlain(_scouted++))
            {
                PlainCount++;
                PlainHits += isInside[i] == true ? 1 : 0;
                PlainFailures += isInside[i] is null ? 1 : 0;
            }
        }

        Evaluations += values.Length;
        Hits += isInside.Count(inside => inside == true);
        if (IsCounting)
        {
            Tally.Add(_round!, isInside);
        }
    }

    private bool? IsInside(double value) => double.IsNaN(value) ? null : _threshold.Holds(value) != SeeksOpposite;

    /// <summary>Never 0, since a value on the limit is on one side too.</summary>
    private double Distance(double value, bool isInside)
    {
        double size = Coarse.Of(Math.Clamp(Math.Abs(_threshold.Distance(value)), 1e-300, 1e300));
        return isInside ? -size : size;
    }
}
