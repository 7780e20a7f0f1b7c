namespace LatticeQmc;

/// <summary>
/// The parts of the inputs that picking and freezing takes from B in turn, each at the cost of one evaluation a point.
/// A fixed input needs no swap, and parts with the same coordinates share one.
/// </summary>
internal sealed class Swaps
{
    private readonly InputPart[] _parts;
    private readonly ILookup<int, int> _byCoordinate;

    public Swaps(ModelInputs inputs)
    {
        (Inputs, Parts) = (inputs, inputs.Parts);
        _parts = [.. Parts.Where(part => part.Coordinates.Length > 0).DistinctBy(Text).OrderBy(Order)];
        Dictionary<string, int> places = _parts.Select((part, swap) => (Text(part), swap)).ToDictionary();
        OfPart = [.. Parts.Select(part => places.TryGetValue(Text(part), out int swap) ? swap : (int?)null)];
        _byCoordinate = _parts
            .SelectMany((part, swap) => part.Coordinates.Select(coordinate => (coordinate, swap)))
            .ToLookup(pair => pair.coordinate, pair => pair.swap);
        HasUnboundedInput = Enumerable.Range(0, inputs.Dimension).Any(inputs.IsUnbounded);

        // Stored checkpoints have keys that give only the dimension, for one swap of each coordinate.
        IEnumerable<string> sets = _parts.Where(part => part.Coordinates.Length > 1).Select(part => $" ({Text(part)})");
        Key = FormattableString.Invariant($"{inputs.Dimension}{string.Concat(sets)}{Unswapped()}");
    }

    public ModelInputs Inputs { get; }

    /// <summary>All that get indices, in the user's order.</summary>
    public IReadOnlyList<InputPart> Parts { get; }

    /// <summary>The swap that serves each of the <see cref="Parts"/>.</summary>
    public int?[] OfPart { get; }

    public bool HasUnboundedInput { get; }

    /// <summary>Equal for equal swaps.</summary>
    public string Key { get; }

    public int Count => _parts.Length;

    public InputPart this[int swap] => _parts[swap];

    /// <summary>Refuses inputs for which Sobol's indices have no meaning.</summary>
    public static void Check(ModelInputs inputs)
    {
        if (inputs.HasWeight)
        {
            throw new LatticeInputException(
                "UpperLimit",
                $"a limit is infinite, and no uniform distribution there gives the function a variance to share.",
                $"Give -Variable a distribution for each input, such as 'Normal(0, 1)'.");
        }

        if (inputs.Parts.Any(part => part.Coordinates.Length > 0 && part.Coordinates.Length < inputs.Dimension)
            || inputs.InputOf(0) is not null)
        {
            return;
        }

        throw new LatticeInputException(
            inputs is CorrelatedNormals ? "Covariance" : "Correlation",
            $"it makes all the inputs depend on one another, and Sobol's indices are defined for independent ones.",
            $"Give -Variable independent factors, and build the correlated inputs from them in the model.");
    }

    /// <summary>The swaps that take a coordinate from B.</summary>
    public IEnumerable<int> Moving(int coordinate) => _byCoordinate[coordinate];

    private static string Text(InputPart part) => string.Join(' ', part.Coordinates);

    private static int Order(InputPart part) => part.Coordinates.Length == 1 ? part.Coordinates[0] : int.MaxValue;

    /// <summary>How many coordinates have no swap of their own, as in a correlated set.</summary>
    private string Unswapped()
    {
        int count = Inputs.Dimension - _parts.Count(part => part.Coordinates.Length == 1);
        return count == 0 ? "" : FormattableString.Invariant($" less {count}");
    }
}
