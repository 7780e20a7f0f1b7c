namespace LatticeQmc;

/// <summary>What gets a sensitivity index: one input, or several that are independent of all the others.</summary>
/// <param name="Coordinates">Those of the cube that drive it, rising. A fixed input has none.</param>
internal sealed record InputPart(string Name, int[] Coordinates, bool IsGroup)
{
    private const int MostNames = 6;

    /// <summary>The name of inputs that correlation ties together.</summary>
    public static string Joined(IReadOnlyList<string> names) => names.Count <= MostNames
        ? string.Join('+', names)
        : FormattableString.Invariant($"{names[0]}+{names[1]}+{names.Count - 2} more");
}
