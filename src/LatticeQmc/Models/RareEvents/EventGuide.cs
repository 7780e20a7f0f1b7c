namespace LatticeQmc;

/// <summary>A point in standard normal space at which the model had a value.</summary>
/// <param name="Distance">From the value to the event. It is negative inside, and only there.</param>
internal readonly record struct Sighting(float[] Point, double Distance, bool IsScout);

/// <summary>What the values so far say of where the event lies: a network, and a proposal that covers it.</summary>
internal sealed class EventGuide
{
    // Until so many points are in the event, the guide aims at the nearest so many.
    private const int FewestInside = 8;

    private readonly List<Sighting> _sightings = [];
    private readonly EventNetwork _network;
    private readonly EventTraining _training;
    private readonly CandidateRule _rule;
    private readonly Dice _dice;
    private double _doubt = 0.3;
    private int _learnt;

    public EventGuide(int dimension, CandidateRule rule, Dice dice)
    {
        (_network, _rule, _dice) = (new(dimension, dice), rule, dice);
        _training = new(_network, dice);
        Proposal = ProposalFit.Defended([Bell.Centred(1, dimension, 1)]);
    }

    public Proposal Proposal { get; private set; }

    public IReadOnlyList<Sighting> Sightings => _sightings;

    /// <summary>False until the values have differed.</summary>
    public bool HasLearnt => _learnt > 0;

    /// <summary>True when it aims at the event itself, and not at a commoner one on the way there.</summary>
    public bool HasArrived { get; private set; }

    public double Doubt => _doubt;

    public void Add(Sighting sighting) => _sightings.Add(sighting);

    public EventRound Round(int count, int candidates) =>
        new(_rule.Draw(Proposal, candidates, _dice), Proposal, _network, _doubt, HasArrived, count, _dice);

    /// <param name="roundSize">The effort is in proportion to it.</param>
    /// <param name="isThorough">True when estimates will rest on this fit.</param>
    public void Learn(int roundSize, bool isThorough, Execution execution)
    {
        if (Aim() is not double aim)
        {
            return;
        }

        if (HasArrived)
        {
            _doubt = MeasuredDoubt();
        }

        int steps = (int)(Math.Max(roundSize, 48) * (isThorough ? 10 : 2.5));
        _training.Run([.. _sightings.Select(sighting => sighting.Point)], Labels(aim), steps, execution);
        (_learnt, HasArrived) = (_sightings.Count, aim == 0);

        float[][] starts = [.. _sightings.Where(sighting => sighting.Distance < aim).Select(sighting => sighting.Point)];
        int walkers = Math.Max(roundSize, 64) * (Proposal.Dimension > 24 ? 8 : 4);
        float edge = (float)(_doubt * 0.5);
        Bell[] bells = ProposalFit.Of(Walkers.From(starts, walkers, _network, edge, _dice), execution);
        if (isThorough)
        {
            bells = Refined(bells, edge, 64 * roundSize);
        }

        Proposal = ProposalFit.Defended(bells);
    }

    /// <summary>The distance below which points count as inside, or null while none is nearer than the rest.</summary>
    private double? Aim()
    {
        double[] distances = [.. _sightings.Select(sighting => sighting.Distance).Order()];
        int inside = distances.Count(distance => distance < 0);
        int count = Math.Min(FewestInside, distances.Length - 1);
        while (count > inside && distances[count - 1] == distances[count])
        {
            count--;
        }

        if (count <= 0)
        {
            // More than a few are tied for the nearest.
            count = Array.FindIndex(distances, distance => distance > distances[0]);
        }

        return count <= 0 ? null : count <= inside ? 0 : Math.Max((distances[count - 1] + distances[count]) / 2, distances[count] * 1e-300);
    }

    /// <summary>The squashed distances from the aim, in units of their median size.</summary>
    private float[] Labels(double aim)
    {
        const double Grid = 4096;
        double[] sizes = [.. _sightings.Select(sighting => Math.Abs(sighting.Distance - aim)).Order()];
        double unit = Math.Max(sizes[(int)(sizes.Length * 0.5)] * 1, double.Epsilon);
        return [.. _sightings.Select(sighting => EventTraining.Squash((float)Margin(sighting.Distance)))];

        double Margin(double distance) => Math.Round(Math.Clamp((distance - aim) / unit, -Grid, Grid) * Grid) / Grid;
    }

    /// <summary>
    /// The scale of the logistic curve that best tells the event from the margin, at the points that the network has
    /// not yet seen. It moves by at most a factor of four at a time.
    /// </summary>
    private double MeasuredDoubt()
    {
        Sighting[] fresh = [.. _sightings.Skip(_learnt).Where(sighting => !sighting.IsScout)];
        float[] margins = _network.Margins([.. fresh.Select(sighting => sighting.Point)]);
        double[] factors = [1, 0.7, 1.4, 0.5, 2, 0.35, 2.8, 0.25, 4];
        return Math.Clamp(factors.Select(factor => factor * _doubt).MinBy(Surprise), 1e-3, 1);

        double Surprise(double doubt) => fresh.Zip(margins).Sum(pair =>
        {
            double wrongness = (pair.First.Distance < 0 ? pair.Second : -pair.Second) / doubt;
            return Coarse.Log(1 + Coarse.Exp(Math.Min(wrongness, 8)));
        });
    }

    private Bell[] Refined(Bell[] bells, float edge, int count)
    {
        Proposal proposal = ProposalFit.Defended(bells);
        float[][] candidates = _rule.Draw(proposal, count, _dice);
        float[] margins = _network.Margins(candidates);
        float[][] inside = [.. candidates.Where((_, i) => margins[i] < edge)];
        return ProposalFit.Refined(bells, inside, Array.ConvertAll(proposal.LogWeights(inside), Coarse.Exp));
    }
}
