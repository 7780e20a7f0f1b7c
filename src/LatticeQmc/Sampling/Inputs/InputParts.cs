namespace LatticeQmc;

/// <summary>Finds what can have a sensitivity index, which is whatever is independent of all the rest.</summary>
internal sealed class InputParts
{
    private readonly IndependentInputs _inputs;
    private readonly Dictionary<int, int> _coordinateOf;

    /// <param name="tiedSets">The inputs that correlation ties together, each set in rising order.</param>
    public InputParts(IndependentInputs inputs, IReadOnlyList<int[]> tiedSets)
    {
        _inputs = inputs;
        _coordinateOf = Enumerable.Range(0, inputs.Dimension).ToDictionary(j => inputs.InputOf(j)!.Value);
        Dictionary<int, int[]> setOf = tiedSets.SelectMany(set => set.Select(input => (input, set))).ToDictionary();
        IEnumerable<int> all = Enumerable.Range(0, inputs.Count);
        IGrouping<string, int>[] groups =
        [
            .. all.Where(input => inputs.Groups?[input].Length > 0)
                .GroupBy(input => inputs.Groups![input], StringComparer.OrdinalIgnoreCase)
                .Where(group => group.Count() > 1 || !IsSame(group.Key, inputs.NameOf(group.First()))),
        ];
        ILookup<bool, IGrouping<string, int>> byWholeness = groups.ToLookup(group =>
            group.All(input => !setOf.TryGetValue(input, out int[]? set) || set.All(group.Contains)));

        // A set that is also a group goes by the group's name.
        Parts =
        [
            .. all.Where(input => !setOf.ContainsKey(input))
                .Select(input => Part(inputs.NameOf(input), [input], isGroup: false)),
            .. tiedSets.Where(set => !groups.Any(set.SequenceEqual))
                .Select(set => Part(Joined(set), set, isGroup: true)),
            .. byWholeness[true].Select(group => Part(GroupName(group.Key), group, isGroup: true)),
        ];
        if (tiedSets.Count == 0)
        {
            return;
        }

        string broken = string.Join(", ", byWholeness[false].Select(group => group.Key));
        Note = "A correlated input shares its part of the variance with its partners, so it has no index of its own. "
            + $"Each correlated set has one as a whole: {string.Join(", ", tiedSets.Select(Joined))}."
            + (broken.Length > 0 ? $" A group that holds only part of such a set has none: {broken}." : "");
    }

    public IReadOnlyList<InputPart> Parts { get; }

    public string? Note { get; }

    private static bool IsSame(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private string Joined(int[] set) => InputPart.Joined(Array.ConvertAll(set, _inputs.NameOf));

    private string GroupName(string group) =>
        _inputs.Names!.Any(name => IsSame(name, group)) ? $"{group} group" : group;

    private InputPart Part(string name, IEnumerable<int> members, bool isGroup) =>
        new(name, [.. members.Where(_coordinateOf.ContainsKey).Select(input => _coordinateOf[input]).Order()], isGroup);
}
