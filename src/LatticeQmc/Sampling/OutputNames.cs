namespace LatticeQmc;

/// <summary>
/// The outputs of a run. The user names them, or else the first value does, on whichever thread it comes.
/// </summary>
internal sealed class OutputNames
{
    public const int CountLimit = 10_000;

    private const int ShownNames = 8;

    private IReadOnlyList<string?>? _names;

    public OutputNames(IReadOnlyList<string>? given = null, string parameter = "Output")
    {
        if (given is not null)
        {
            Check(given, parameter);
        }

        _names = Given = given;
    }

    /// <summary>The names of a function that returns one bare number.</summary>
    public static IReadOnlyList<string?> Lone { get; } = [null];

    public IReadOnlyList<string>? Given { get; }

    /// <summary>Null until there has been a value.</summary>
    public IReadOnlyList<string?>? Names => Volatile.Read(ref _names);

    public static bool IsLone(IReadOnlyList<string?> names) => names is [null];

    /// <summary>A shape as a message shows it.</summary>
    public static string Describe(IReadOnlyList<string?> names)
    {
        if (IsLone(names))
        {
            return "a lone number";
        }

        string shown = string.Join(", ", names.Take(ShownNames).Select(name => NumberText.Quote(name)));
        return $"the output{(names.Count == 1 ? "" : "s")} {shown}{(names.Count > ShownNames ? ", ..." : "")}";
    }

    /// <summary>The names that hold for the run: these, unless others came first.</summary>
    public IReadOnlyList<string?> Settle(IReadOnlyList<string?> names) =>
        Names ?? Interlocked.CompareExchange(ref _names, names, null) ?? names;

    private static void Check(IReadOnlyList<string> names, string parameter)
    {
        if (names.Count is 0 or > CountLimit)
        {
            throw new LatticeInputException(
                parameter,
                $"{names.Count} names are given.",
                $"Give from 1 to {CountLimit}.");
        }

        if (names.Any(string.IsNullOrWhiteSpace))
        {
            throw new LatticeInputException(parameter, $"one of the names is empty.", $"Give every output a name.");
        }

        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => !seen.Add(name)) is string twice)
        {
            throw new LatticeInputException(
                parameter,
                $"{NumberText.Quote(twice)} is given twice.",
                $"Give every output a name of its own.");
        }
    }
}
