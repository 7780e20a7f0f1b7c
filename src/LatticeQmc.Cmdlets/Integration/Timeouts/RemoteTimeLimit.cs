using System.Collections;

namespace LatticeQmc.Cmdlets;

/// <summary>The source of <see cref="TimeLimit"/>, for a session that does not have the module.</summary>
internal static class RemoteTimeLimit
{
    private const string OwnNamespace = "namespace LatticeQmc.Cmdlets;";

    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading"];

    /// <summary>What <see cref="SessionScripts.SetUp"/> needs to make one.</summary>
    public static Hashtable Of(TimeSpan limit)
    {
        string[][] files = [Read(nameof(TimeLimit)), Read(nameof(StartedPrograms))];
        IEnumerable<string> usings = files
            .SelectMany(file => file[0].Split('\n', StringSplitOptions.TrimEntries))
            .Union(ImplicitUsings.Select(name => $"using {name};"));
        string types = string.Concat(files.Select(file => file[1]))
            .Replace("internal sealed class", "public sealed class", StringComparison.Ordinal);

        // A session keeps a type for good, so each release's has a name of its own.
        string space = $"Lattice{Digest.Of(types)}";
        return new()
        {
            ["Source"] = $"#nullable enable\n{string.Join('\n', usings)}\nnamespace {space};{types}",
            ["Type"] = $"{space}.{nameof(TimeLimit)}",
            ["Limit"] = limit,
        };
    }

    /// <summary>The text before the namespace, and the text after it.</summary>
    private static string[] Read(string type)
    {
        using var reader = new StreamReader(typeof(TimeLimit).Assembly.GetManifestResourceStream($"{type}.cs")!);
        return reader.ReadToEnd().Split(OwnNamespace);
    }
}
