namespace LatticeQmc.Cmdlets;

/// <summary>The files of a command whose two parameter sets are named Path and LiteralPath.</summary>
internal static class GivenFiles
{
    /// <summary>A path that leads nowhere gets an error, and the others are still given.</summary>
    public static IEnumerable<Source> Of(LatticeCmdlet cmdlet, string[] paths)
    {
        string parameter = cmdlet.ParameterSetName;
        foreach (string given in paths)
        {
            IReadOnlyList<string> found = [];
            cmdlet.Attempt(given, () => found = parameter == "LiteralPath"
                ? [FilePaths.Literal(cmdlet, parameter, given)]
                : FilePaths.Matching(cmdlet, parameter, given));
            foreach (string path in found)
            {
                yield return new(parameter, path);
            }
        }
    }
}
