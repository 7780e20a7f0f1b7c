namespace LatticeQmc;

/// <summary>
/// The variables that have not changed any output. Each is unused, or acts only in an event that no point has met.
/// </summary>
internal sealed class IdleVariables(string[] names)
{
    private const int NamesShown = 4;

    public bool Exist => names.Length > 0;

    /// <summary>For a result that looks certain, from a run that ended before it could tell which.</summary>
    public void WarnIfUntested(long points, Execution execution)
    {
        if (Exist && points < Evidence.PointsToSeeRareEvents)
        {
            string shown = string.Join(", ", names.Take(NamesShown).Select(name => NumberText.Quote(name)));
            string more = names.Length > NamesShown ? " and others" : "";
            FormattableString risk = $"{points} points can miss a rare event there, which no interval allows for";
            const string Remedy = "Spend more evaluations, or leave out what the function does not use.";
            execution.Warn($"No output was seen to change with {shown}{more}, and {risk}. {Remedy}");
        }
    }
}
