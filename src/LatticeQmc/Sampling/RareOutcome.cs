namespace LatticeQmc;

/// <summary>The rarest outcome of any discrete input. Until points have met it, nothing shows what it does.</summary>
internal sealed class RareOutcome
{
    private const double MeetingsWanted = 4;

    // Commoner outcomes are met by any sample that can give an interval.
    private const double CommonChance = 0.1;

    private readonly double _chance;
    private readonly string _owner;

    public RareOutcome(ModelInputs inputs)
    {
        int coordinate = Enumerable.Range(0, inputs.Dimension).MinBy(inputs.RarestChance);
        _chance = inputs.RarestChance(coordinate);
        _owner = inputs.InputOf(coordinate) is int input ? NumberText.Quote(inputs.NameOf(input)) : "an input";
    }

    /// <summary>Whether so many independent points may well have missed it.</summary>
    public bool MayEscape(long points) => _chance < CommonChance && points * _chance < MeetingsWanted;

    /// <param name="points">Those of the run that could have met the outcome.</param>
    public void Warn(long points, Execution execution)
    {
        FormattableString fact = $"An outcome of {_owner} has a probability of {_chance:G3}";
        FormattableString risk = $"{points} points meet it too seldom to show what it does";
        FormattableString remedy = $"Spend at least {Math.Ceiling(MeetingsWanted / _chance / points):0} times as much.";
        execution.Warn($"{fact}, and {risk}, so the intervals cannot be trusted. {remedy}");
    }
}
