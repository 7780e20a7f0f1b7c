namespace LatticeQmc.Cmdlets;

/// <summary>The inputs or outputs of a run that the user has named.</summary>
internal static class NameChoice
{
    private const int ShownNames = 12;

    /// <summary>The name's place, or −1.</summary>
    public static int Find(IReadOnlyList<string> names, string wanted) =>
        Enumerable.Range(0, names.Count).FirstOrDefault(at => ColumnName.Matches(names[at], wanted), -1);

    /// <param name="noun">What a name stands for, as in "output".</param>
    public static int[] Among(IReadOnlyList<string> names, string[] wanted, string parameter, string noun)
    {
        string known = string.Join(", ", names.Take(ShownNames).Select(name => NumberText.Quote(name)));
        if (wanted.FirstOrDefault(name => Find(names, name) < 0) is string unknown)
        {
            throw new LatticeInputException(
                parameter,
                $"the run has no {noun} {NumberText.Quote(unknown)}.",
                $"Choose among {known}{(names.Count > ShownNames ? " and the rest" : "")}.");
        }

        return Array.ConvertAll(wanted, name => Find(names, name));
    }
}
