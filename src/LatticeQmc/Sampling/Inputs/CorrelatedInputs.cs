using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>
/// Variables of any kind with rank correlations. Each set that correlation ties has a <see cref="GaussianCopula"/> on
/// its own coordinates, so the sets, and the inputs in none, stay independent of each other.
/// </summary>
internal sealed class CorrelatedInputs : ModelInputs
{
    private const string Parameter = "Correlation";

    // What rounding may do to the two halves of a matrix, or to its diagonal.
    private const double Slack = 1e-9;

    private readonly IndependentInputs _variables;
    private readonly SortedDictionary<(int First, int Second), double> _pairs;
    private readonly TiedSet[] _sets;
    private readonly int _largestSet;
    private readonly TiedSet?[] _setOfCoordinate;

    private CorrelatedInputs(
        IndependentInputs variables,
        SortedDictionary<(int First, int Second), double> pairs,
        Action<string> warn)
    {
        (_variables, _pairs, _setOfCoordinate) = (variables, pairs, new TiedSet?[variables.Dimension]);
        Dictionary<int, int> coordinateOf =
            Enumerable.Range(0, Dimension).ToDictionary(j => variables.InputOf(j)!.Value);
        _sets =
        [
            .. ConnectedSets().Select(inputs => new TiedSet(
                inputs,
                Array.ConvertAll(inputs, input => coordinateOf[input]),
                new(Array.ConvertAll(inputs, NameOf), Matrix(inputs), warn))),
        ];
        _largestSet = _sets.Max(set => set.Inputs.Length);
        foreach (TiedSet set in _sets)
        {
            Array.ForEach(set.Coordinates, j => _setOfCoordinate[j] = set);
        }
    }

    public override int Dimension => _variables.Dimension;

    public override int Count => _variables.Count;

    public override IReadOnlyList<string>? Names => _variables.Names;

    public override bool HasDiscrete => _variables.HasDiscrete;

    public override IReadOnlyList<InputPart> Parts => FindParts().Parts;

    public override string? PartsNote => FindParts().Note;

    /// <summary>A pair that is not listed is uncorrelated. If all are, the variables come back as they were.</summary>
    public static ModelInputs Of(IndependentInputs variables, IEnumerable<RankCorrelation> wanted, Action<string> warn)
    {
        Dictionary<string, int> inputOf =
            Enumerable.Range(0, variables.Count).ToDictionary(variables.NameOf, StringComparer.OrdinalIgnoreCase);
        Dictionary<(int, int), double> given = [];
        foreach (RankCorrelation pair in wanted)
        {
            (int first, int second) = (Find(pair.First), Find(pair.Second));
            CheckValue(pair, variables.Distributions[first], variables.Distributions[second], isSelf: first == second);
            (int, int) key = (Math.Min(first, second), Math.Max(first, second));
            if (first != second && !given.TryAdd(key, pair.Value) && Math.Abs(given[key] - pair.Value) > Slack)
            {
                throw new LatticeInputException(
                    Parameter,
                    $"{pair.Pair} is given as {given[key]} and as {pair.Value}.",
                    $"Give each pair one value. In a matrix, make the two halves equal, or leave one empty.");
            }
        }

        SortedDictionary<(int, int), double> pairs = new(given.Where(pair => pair.Value != 0).ToDictionary());
        return pairs.Count == 0 ? variables : new CorrelatedInputs(variables, pairs, warn);

        int Find(string name) => inputOf.TryGetValue(name, out int input) ? input : throw new LatticeInputException(
            Parameter,
            $"no input is named {NumberText.Quote(name)}.",
            $"Use the names in -Variable: {NumberText.Quote(string.Join(", ", variables.Names!))}.");
    }

    public override int? InputOf(int coordinate) => IsTied(coordinate) ? null : _variables.InputOf(coordinate);

    public override bool IsUnbounded(int coordinate) => IsTied(coordinate) || _variables.IsUnbounded(coordinate);

    public override Func<double, double>? QuantileOf(int coordinate) =>
        IsTied(coordinate) ? null : _variables.QuantileOf(coordinate);

    public override bool IsDiscrete(int coordinate) => !IsTied(coordinate) && _variables.IsDiscrete(coordinate);

    public override double RarestChance(int coordinate) =>
        (_setOfCoordinate[coordinate]?.Coordinates ?? [coordinate]).Min(_variables.RarestChance);

    public override IReadOnlyList<string>? LabelsOf(int input) => _variables.LabelsOf(input);

    public override object Present(int input, double value) => _variables.Present(input, value);

    public override JsonObject Stored()
    {
        JsonObject stored = _variables.Stored();
        stored["correlation"] = InputsJson.List(
            _pairs.Select(pair => new JsonArray(NameOf(pair.Key.First), NameOf(pair.Key.Second), pair.Value)));
        return stored;
    }

    public override IEnumerable<string> Explain() => _variables.Explain().Concat(_pairs.Select(pair =>
    {
        (int first, int second) = pair.Key;
        bool hasTies = _variables.Distributions[first].IsDiscrete || _variables.Distributions[second].IsDiscrete;
        string ties = hasTies ? ", before the ties of a discrete input weaken it" : "";
        return FormattableString.Invariant(
            $"{NameOf(first)} and {NameOf(second)} have the rank correlation {pair.Value}{ties}.");
    }));

    public override string Describe() => $"{_variables.Describe()} Correlation" + string.Concat(
        _pairs.Select(pair => FormattableString.Invariant($" {pair.Key.First},{pair.Key.Second} = {pair.Value:R}")));

    public override void Map(ReadOnlySpan<double> unit, Span<double> values)
    {
        for (int input = 0, j = 0; input < Count; input++)
        {
            Distribution distribution = _variables.Distributions[input];
            if (distribution.IsFixed)
            {
                values[input] = distribution.Quantile(0.5);
            }
            else if (!IsTied(j++))
            {
                values[input] = distribution.Quantile(unit[j - 1]);
            }
        }

        Span<double> scores = stackalloc double[_largestSet];
        foreach (TiedSet set in _sets)
        {
            set.Copula.Map(unit, set.Coordinates, scores[..set.Inputs.Length]);
            for (int member = 0; member < set.Inputs.Length; member++)
            {
                int input = set.Inputs[member];
                values[input] = _variables.Distributions[input].Law.ValueAt(GaussianCopula.TailsOf(scores[member]));
            }
        }
    }

    public override bool TryUnmap(ReadOnlySpan<double> values, Span<double> unit)
    {
        if (!_variables.TryUnmap(values, unit))
        {
            return false;
        }

        foreach (TiedSet set in _sets)
        {
            set.Copula.Unmap(unit, set.Coordinates);
        }

        return true;
    }

    private static void CheckValue(RankCorrelation pair, Distribution first, Distribution second, bool isSelf)
    {
        if (isSelf ? !(Math.Abs(pair.Value - 1) <= Slack) : pair.Value is not (>= -1 and <= 1))
        {
            throw new LatticeInputException(
                Parameter,
                $"{pair.Pair} is {pair.Value}.",
                $"A correlation is from -1 to 1, and that of an input with itself is 1.");
        }

        if (!isSelf && pair.Value != 0 && (first.IsFixed || second.IsFixed))
        {
            string name = NumberText.Quote(first.IsFixed ? pair.First : pair.Second);
            throw new LatticeInputException(
                Parameter,
                $"{pair.Pair} is {pair.Value}, but {name} is fixed, and so has no correlation.",
                $"Leave out the pair, or give {name} a distribution.");
        }
    }

    private bool IsTied(int coordinate) => _setOfCoordinate[coordinate] is not null;

    private InputParts FindParts() => new(_variables, Array.ConvertAll(_sets, set => set.Inputs));

    private IEnumerable<int[]> ConnectedSets()
    {
        ILookup<int, int> partners = _pairs.Keys
            .SelectMany(pair => new[] { pair, (First: pair.Second, Second: pair.First) })
            .ToLookup(pair => pair.First, pair => pair.Second);
        HashSet<int> seen = [];
        foreach (int first in partners.Select(input => input.Key).Order().Where(seen.Add))
        {
            List<int> set = [first];
            for (int at = 0; at < set.Count; at++)
            {
                set.AddRange(partners[set[at]].Where(seen.Add));
            }

            CovarianceMatrix.CheckSize(set.Count, Parameter);
            yield return [.. set.Order()];
        }
    }

    private double[][] Matrix(int[] inputs) => Array.ConvertAll(inputs, row => Array.ConvertAll(inputs, column =>
        row == column ? 1 : _pairs.GetValueOrDefault((Math.Min(row, column), Math.Max(row, column)))));

    private sealed record TiedSet(int[] Inputs, int[] Coordinates, GaussianCopula Copula);
}
