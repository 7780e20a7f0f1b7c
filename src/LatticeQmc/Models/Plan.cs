namespace LatticeQmc;

/// <summary>The levels that a method may reach, and the points that they are taken from.</summary>
/// <param name="Lattice">Gives a sequence of at least so many points.</param>
/// <param name="PilotCost">The evaluations that were spent before the first level.</param>
internal sealed record Plan(IEnumerable<Level> Levels, Func<long, LatticeSequence> Lattice, long PilotCost)
{
    /// <param name="shares">How much each coordinate of the rule matters.</param>
    public static Plan After(Pilot pilot, double[] shares, Schedule schedule, Execution execution)
    {
        var rule = new GrowingRule(shares, schedule.Seed, schedule.MostShifts, execution);
        return new(schedule.Levels(pilot), rule.Through, pilot.Evaluations);
    }

    /// <summary>All points of the user's rule, as one level.</summary>
    public static Plan Of(LatticeRule rule, ModelRequest request)
    {
        var lattice = new LatticeSequence(rule.PointCount, rule.GeneratingVector, request.Seed, request.Shifts);
        return new([new(rule.PointCount, request.Shifts)], _ => lattice, PilotCost: 0);
    }
}
