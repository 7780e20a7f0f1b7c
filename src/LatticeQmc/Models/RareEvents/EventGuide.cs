namespace LatticeQmc;

/// <summary>
/// What the values so far say of where the event lies: a network, and a proposal that covers it. Of rival networks,
/// the one that best foretold the latest values leads.
/// </summary>
internal sealed class EventGuide
{
    // A doubt at which the network tells the event from its surroundings only roughly.
    private const double LargeDoubt = 0.08;

    private const int FewVariables = 3;

    private readonly EventSpace _space;
    private readonly Dice _dice;
    private EventTraining[] _rivals;
    private Proposal _proposal;
    private int _learnt;

    public EventGuide(EventSpace space, Dice dice)
    {
        // A weak penalty suits a smooth model, and a strong one many causes or values that say little.
        float[] penalties = space.Dimension <= FewVariables ? [0.003f] : [0.006f, 0.15f];
        (_space, _dice) = (space, dice);
        _rivals = Array.ConvertAll(penalties, penalty => new EventTraining(new(space, dice), penalty, dice));
        _proposal = ProposalFit.Defended([Bell.Centred(1, space.Dimension, 1)]);
    }

    public Sightings Sightings { get; } = new();

    /// <summary>False until the values have differed.</summary>
    public bool HasLearnt => _learnt > 0;

    /// <summary>True when it aims at the event itself, and not at a commoner one on the way there.</summary>
    public bool HasArrived { get; private set; }

    /// <summary>The size of margin at which the network is often wrong.</summary>
    public double Doubt { get; private set; } = 0.3;

    public bool IsVague => Doubt >= LargeDoubt;

    /// <summary>About how many perpendicular directions lead to the event.</summary>
    public double Causes { get; private set; }

    private EventNetwork Network => _rivals[0].Network;

    public EventRound Round(int count, int candidates) =>
        new(_space.Rule.Draw(_proposal, candidates, _dice), _proposal, Network, Doubt, HasArrived, count, _dice);

    /// <param name="roundSize">The effort is in proportion to it.</param>
    /// <param name="isThorough">True when estimates will rest on this fit.</param>
    public void Learn(int roundSize, bool isThorough, Execution execution)
    {
        if (Sightings.Aim() is not Aim aim)
        {
            return;
        }

        (float[][] points, float[] labels) = (Sightings.Points(), Sightings.Labels(aim));
        _rivals = [.. _rivals.OrderBy(rival => rival.SquaredMisses(points[_learnt..], labels[_learnt..]))];
        _rivals = isThorough ? _rivals[..1] : _rivals;
        if (HasArrived)
        {
            Doubt = MeasuredDoubt();
        }

        int steps = Math.Max(roundSize, 48) * (isThorough ? 10 : IsVague ? 3 : 2);
        float rate = isThorough ? 0.007f : IsVague ? 0.015f : 0.01f;
        Array.ForEach(_rivals, rival => rival.Run(points, labels, steps, rate, execution));
        (_learnt, HasArrived) = (Sightings.All.Count, aim.IsEvent);

        int walkers = Math.Max(roundSize, 64) * (_space.Dimension > 24 ? 8 : 4);
        float edge = (float)Doubt / 2;
        Bell[] bells = ProposalFit.Of(Walkers.From(Sightings.Inside(aim), walkers, Network, edge, _dice), execution);
        _proposal = ProposalFit.Defended(isThorough ? Refined(bells, edge, 64 * roundSize) : bells);
        Causes = CausesOf(bells);
    }

    /// <summary>(tr M)² / tr M², where M = Σ share · mean · meanᵀ.</summary>
    private static double CausesOf(Bell[] bells)
    {
        double trace = bells.Sum(bell => bell.Share * Rows.Dot(bell.Mean, bell.Mean));
        double squares = bells.Sum(one => bells.Sum(other => Overlap(one, other)));
        return trace * trace / (squares + double.Epsilon);

        static double Overlap(Bell one, Bell other)
        {
            double product = Rows.Dot(one.Mean, other.Mean);
            return one.Share * other.Share * product * product;
        }
    }

    /// <summary>
    /// The scale of the logistic curve that best tells the event from the margin, at the points that the network has
    /// not yet seen. It moves by at most a factor of four at a time.
    /// </summary>
    private double MeasuredDoubt()
    {
        Sighting[] fresh = [.. Sightings.All.Skip(_learnt).Where(sighting => !sighting.IsScout)];
        float[] margins = Network.Margins([.. fresh.Select(sighting => sighting.Point)]);
        float[] wrongness = [.. fresh.Zip(margins, (sighting, margin) => sighting.Distance < 0 ? margin : -margin)];
        double[] factors = [1, 0.7, 1.4, 0.5, 2, 0.35, 2.8, 0.25, 4];
        return Math.Clamp(factors.Select(factor => factor * Doubt).MinBy(Surprise), 1e-3, 1);

        double Surprise(double doubt) => wrongness.Sum(wrong => Coarse.Log(1 + Coarse.Exp(Math.Min(wrong / doubt, 8))));
    }

    private Bell[] Refined(Bell[] bells, float edge, int count)
    {
        Proposal proposal = ProposalFit.Defended(bells);
        float[][] candidates = _space.Rule.Draw(proposal, count, _dice);
        float[] margins = Network.Margins(candidates);
        float[][] inside = [.. candidates.Where((_, i) => margins[i] < edge)];
        return ProposalFit.Refined(bells, inside, proposal.Weights(inside));
    }
}
