using System.Text.Json.Nodes;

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
        HasDiscrete = Array.Exists(distributions, distribution => distribution.IsDiscrete);
    }

    public override int Dimension => _inputOfCoordinate.Length;

    public override int Count => _distributions.Length;

    public override IReadOnlyList<string>? Names { get; }

    public override bool IsUnitCube => AllAre("Uniform(0, 1)");

    public override bool IsStandardNormal => AllAre("Normal(0, 1)");

    public override bool IsAffine => AllVaryAs("Uniform");

    /// <summary>
    /// Inputs without names come from a diagonal covariance. Like any other, that does not say that the user's bounds
    /// are for the standardised variables.
    /// </summary>
    public override bool IsOfIndependentNormals => Names is null ? IsStandardNormal : AllVaryAs("Normal", "LogNormal");

    public override bool HasDiscrete { get; }

    public override IReadOnlyList<InputPart> Parts => new InputParts(this, tiedSets: []).Parts;

    /// <summary>The group of each input, which is empty for one in none. Null when there are no groups.</summary>
    public IReadOnlyList<string>? Groups { get; private init; }

    public IReadOnlyList<Distribution> Distributions => _distributions;

    private bool IsInOrder => _inputOfCoordinate.SequenceEqual(_inputOfCoordinate.Order());

    /// <summary>The user's variables. Those that vary take the coordinates in the user's order.</summary>
    public static IndependentInputs Named(
        IReadOnlyList<(string Name, Distribution Distribution)> variables,
        IReadOnlyList<string>? groups = null)
    {
        string[] names = [.. variables.Select(variable => variable.Name)];
        CheckNames(names);
        Distribution[] distributions = [.. variables.Select(variable => variable.Distribution)];
        int[] varying = Varying(distributions);
        if (varying.Length == 0)
        {
            throw new LatticeInputException(
                "Variable",
                $"no variable has a distribution, which leaves nothing to integrate.",
                $"Give at least one, as in @{{ load = 'Normal(10, 2)' }}.");
        }

        Limits.CheckDimension(varying.Length, "Variable");
        bool hasGroups = groups?.Any(group => group.Length > 0) == true;
        return new(names, distributions, varying) { Groups = hasGroups ? groups : null };
    }

    public static int[] Varying(Distribution[] distributions) =>
        [.. Enumerable.Range(0, distributions.Length).Where(input => !distributions[input].IsFixed)];

    public override int? InputOf(int coordinate) => _inputOfCoordinate[coordinate];

    public override bool IsUnbounded(int coordinate) => At(coordinate).IsUnbounded;

    public override Func<double, double> QuantileOf(int coordinate) => At(coordinate).Quantile;

    public override bool IsDiscrete(int coordinate) => At(coordinate).IsDiscrete;

    public override double RarestChance(int coordinate) => At(coordinate).Law.RarestChance ?? 1;

    public override bool IsLogNormal(int coordinate) => At(coordinate).Kind == "LogNormal";

    public override IReadOnlyList<string>? LabelsOf(int input) => _distributions[input].Labels;

    public override object Present(int input, double value) => _distributions[input].Present(value);

    public override JsonObject Stored()
    {
        JsonObject stored = Names is null
            ? new() { ["order"] = InputsJson.Numbers(_inputOfCoordinate.Select(input => (double)input)) }
            : new() { ["names"] = InputsJson.Texts(Names) };
        stored["distributions"] = InputsJson.Texts(_distributions.Select(distribution => distribution.Text));
        if (Groups is not null)
        {
            stored["groups"] = InputsJson.Texts(Groups);
        }

        return stored;
    }

    public override IEnumerable<string> Explain() => _distributions.Select((distribution, input) =>
    {
        string group = Groups?[input] is { Length: > 0 } name ? $", in the group {name}" : "";
        return $"{NameOf(input)} is {distribution.Explain()}{group}.";
    });

    /// <summary>Groups change no value, so they are left out.</summary>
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

    public override bool TryUnmap(ReadOnlySpan<double> values, Span<double> unit)
    {
        for (int j = 0; j < _inputOfCoordinate.Length; j++)
        {
            if (At(j).Locate(values[_inputOfCoordinate[j]]) is not Tails tails)
            {
                return false;
            }

            unit[j] = Math.Clamp(tails.Lower, 0, 1);
        }

        return true;
    }

    private static void CheckNames(string[] names)
    {
        // PowerShell's parameters and properties ignore case.
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            if (string.IsNullOrWhiteSpace(name))
            {
                throw new LatticeInputException(
                    "Variable",
                    $"variable {seen.Count + 1} has no name.",
                    $"Name every variable.");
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

    private Distribution At(int coordinate) => _distributions[_inputOfCoordinate[coordinate]];

    private bool AllAre(string text) =>
        IsInOrder && Array.TrueForAll(_distributions, distribution => distribution.Text == text);

    private bool AllVaryAs(params string?[] kinds) =>
        IsInOrder && Array.TrueForAll(_inputOfCoordinate, input => kinds.Contains(_distributions[input].Kind));
}
