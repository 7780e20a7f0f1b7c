namespace LatticeQmc;

/// <summary>Inputs that each have a distribution of their own, or a fixed value.</summary>
internal sealed class IndependentInputs : ModelInputs
{
    private readonly Distribution[] _distributions;
    private readonly int[] _inputOfCoordinate;
    private readonly int[] _fixedInputs;

    /// <param name="inputOfCoordinate">The inputs that vary, in the order in which they take the coordinates.</param>
    public IndependentInputs(string[]? names, Distribution[] distributions, int[] inputOfCoordinate)
    {
        (Names, _distributions, _inputOfCoordinate) = (names, distributions, inputOfCoordinate);
        _fixedInputs = [.. Enumerable.Range(0, Count).Except(inputOfCoordinate)];
    }

    public override int Dimension => _inputOfCoordinate.Length;

    public override int Count => _distributions.Length;

    public override IReadOnlyList<string>? Names { get; }

    public override bool IsUnitCube => AllAre("Uniform(0, 1)");

    public override bool IsStandardNormal => AllAre("Normal(0, 1)");

    public override bool IsAffine => AllVaryAs("Uniform");

    public override bool IsOfIndependentNormals => AllVaryAs("Normal", "LogNormal");

    private bool IsInOrder => _inputOfCoordinate.SequenceEqual(_inputOfCoordinate.Order());

    /// <summary>The user's variables. Those that vary take the coordinates in the user's order.</summary>
    public static IndependentInputs Named(IReadOnlyList<(string Name, Distribution Distribution)> variables)
    {
        string[] names = [.. variables.Select(variable => variable.Name)];
        CheckNames(names);
        int[] varying = [.. Enumerable.Range(0, names.Length).Where(input => !variables[input].Distribution.IsFixed)];
        if (varying.Length == 0)
        {
            throw new LatticeInputException(
                "Variable",
                $"no variable has a distribution, which leaves nothing to integrate.",
                $"Give at least one, as in @{{ load = 'Normal(10, 2)' }}.");
        }

        Limits.CheckDimension(varying.Length, "Variable");
        return new(names, [.. variables.Select(variable => variable.Distribution)], varying);
    }

    public override int? InputOf(int coordinate) => _inputOfCoordinate[coordinate];

    public override bool IsUnbounded(int coordinate) => _distributions[_inputOfCoordinate[coordinate]].IsUnbounded;

    public override string Describe() => "Variables" + string.Concat(_distributions.Select((distribution, input) =>
        FormattableString.Invariant($" {NameOf(input).Length}:{NameOf(input)} = {distribution.Text}")));

    public override void Map(ReadOnlySpan<double> unit, Span<double> values)
    {
        for (int j = 0; j < _inputOfCoordinate.Length; j++)
        {
            int input = _inputOfCoordinate[j];
            values[input] = _distributions[input].Quantile(unit[j]);
        }

        foreach (int input in _fixedInputs)
        {
            values[input] = _distributions[input].Quantile(0.5);
        }
    }

    private static void CheckNames(string[] names)
    {
        // PowerShell's parameters and properties ignore case.
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            if (string.IsNullOrWhiteSpace(name))
            {
                throw new LatticeInputException("Variable", $"variable {seen.Count + 1} has no name.", $"Name every variable.");
            }

            if (!seen.Add(name))
            {
                throw new LatticeInputException(
                    "Variable",
                    $"two variables are named {NumberText.Quote(name)}.",
                    $"Give each a name of its own; upper and lower case count as the same.");
            }
        }
    }

    private bool AllAre(string text) => IsInOrder && Array.TrueForAll(_distributions, distribution => distribution.Text == text);

    private bool AllVaryAs(params string[] families) =>
        IsInOrder && Array.TrueForAll(_inputOfCoordinate, input => families.Contains(_distributions[input].Family));
}
