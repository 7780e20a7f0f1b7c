using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// PowerShell paths (relative to its location, with ~, drives and wildcards) as paths that .NET can open.
/// </summary>
internal static class FilePaths
{
    private const string Remedy = "Check the path, and use -LiteralPath for a name that holds [ or ].";
    private const string ForbiddenOnWindows = "<>:\"|?*";

    /// <summary>The one path that is named, which need not exist.</summary>
    public static string Literal(PSCmdlet cmdlet, string parameter, string path)
    {
        string full = AsItStands(cmdlet, parameter, path);
        if (OperatingSystem.IsWindows())
        {
            CheckWindowsName(parameter, path, full);
        }

        return full;
    }

    /// <summary>
    /// What a wildcard matches, which is at least one path; without a wildcard, the path that is named.
    /// </summary>
    public static IReadOnlyList<string> Matching(PSCmdlet cmdlet, string parameter, string pattern)
    {
        if (!WildcardPattern.ContainsWildcardCharacters(pattern))
        {
            return [Literal(cmdlet, parameter, WithoutEscapes(pattern))];
        }

        string[] paths = Resolve(parameter, pattern, () =>
            ([.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out ProviderInfo provider)], provider));
        return paths.Length > 0
            ? paths
            : throw new LatticeInputException(parameter, $"no file matches '{pattern}'.", $"{Remedy}");
    }

    /// <summary>For a parameter with no literal twin: a name that is there as it stands is no wildcard.</summary>
    public static IReadOnlyList<string> NamedOrMatching(PSCmdlet cmdlet, string parameter, string pattern) =>
        File.Exists(AsItStands(cmdlet, parameter, pattern))
            ? [Literal(cmdlet, parameter, pattern)]
            : Matching(cmdlet, parameter, pattern);

    private static string AsItStands(PSCmdlet cmdlet, string parameter, string path)
    {
        PathIntrinsics paths = cmdlet.SessionState.Path;
        return Resolve(parameter, path, () =>
            ([paths.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _)], provider))[0];
    }

    /// <summary>NUL would swallow a checkpoint, and a colon would hide it in a stream of another file.</summary>
    private static void CheckWindowsName(string parameter, string path, string full)
    {
        if (full.StartsWith(@"\\.\", StringComparison.Ordinal) && full.LastIndexOf('\\') == 3)
        {
            throw new LatticeInputException(
                parameter,
                $"'{path}' is the name of a device on Windows.",
                $"Choose another name than NUL, CON, PRN, AUX, COM1 to COM9 or LPT1 to LPT9.");
        }

        foreach (char character in full.AsSpan(Path.GetPathRoot(full.AsSpan()).Length))
        {
            if (character < ' ' || ForbiddenOnWindows.Contains(character, StringComparison.Ordinal))
            {
                string shown = character < ' ' ? "a control character" : $"'{character}'";
                throw new LatticeInputException(
                    parameter,
                    $"'{path}' holds {shown}, which Windows does not allow in a name.",
                    $"Choose a name without control characters or any of {ForbiddenOnWindows}.");
            }
        }
    }

    private static string WithoutEscapes(string pattern) =>
        pattern.Contains('`', StringComparison.Ordinal) ? WildcardPattern.Unescape(pattern) : pattern;

    private static string[] Resolve(
        string parameter,
        string path,
        Func<(string[] Paths, ProviderInfo Provider)> resolve)
    {
        try
        {
            (string[] paths, ProviderInfo provider) = resolve();
            return provider.Name == "FileSystem"
                ? Array.ConvertAll(paths, Path.GetFullPath)
                : throw new LatticeInputException(
                    parameter,
                    $"'{path}' belongs to the {provider.Name} provider.",
                    $"Give the path of a file.");
        }
        catch (Exception fault) when (fault is SessionStateException or ProviderInvocationException
            or WildcardPatternException or ArgumentException or InvalidOperationException or NotSupportedException
            or IOException)
        {
            throw new LatticeInputException(parameter, $"'{path}' leads nowhere: {fault.Message}", $"{Remedy}", fault);
        }
    }
}
