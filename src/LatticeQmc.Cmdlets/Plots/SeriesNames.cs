using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>Names series by whatever tells them apart. What they all share makes the subtitle.</summary>
internal sealed class SeriesNames
{
    private readonly IReadOnlyList<string> _names;

    private SeriesNames(IReadOnlyList<string> names, string shared) => (_names, Shared) = (names, shared);

    public string Shared { get; }

    public string this[int series] => _names[series];

    /// <param name="series">One item for each series.</param>
    /// <param name="labels">The user's names, which replace all others.</param>
    /// <param name="ownName">An item's own name. Where no other has it, it needs nothing added.</param>
    /// <param name="kind">What an item without a name is called.</param>
    /// <param name="traits">The facts that may tell series apart.</param>
    public static SeriesNames Of<T>(
        IReadOnlyList<T> series,
        IReadOnlyList<string>? labels,
        Func<T, string?> ownName,
        Func<T, string> kind,
        IEnumerable<Func<T, string?>> traits)
    {
        if (labels is not null && labels.Count != series.Count)
        {
            throw new LatticeInputException(
                "Label",
                $"{labels.Count} labels are given, and the input makes {series.Count} series.",
                $"Give one label for each, or leave out -Label.");
        }

        var byAgreement = traits.ToLookup(trait => series.All(item => trait(item) == trait(series[0])));
        var byOwnName = series.ToLookup(ownName);
        string NameOf(T item)
        {
            string? own = ownName(item);
            IEnumerable<T> namesakes = byOwnName[own];
            string? otherKind = own is null || namesakes.Any(other => kind(other) != kind(item)) ? kind(item) : null;
            return own is not null && namesakes.Count() == 1
                ? own
                : Join([own, otherKind, .. byAgreement[false].Select(trait => trait(item))]);
        }

        return new(
            labels ?? Numbered([.. series.Select(NameOf)]),
            Join(byAgreement[true].Select(trait => trait(series[0]))));
    }

    /// <summary>Nothing for the first-order promise on the cube, which goes without saying.</summary>
    public static string? DescribePromise(string? space, string? smoothness) => (space, smoothness) switch
    {
        (null or nameof(FunctionSpace.Cube), null or "1") => null,
        (null or nameof(FunctionSpace.Cube), _) => $"smoothness {smoothness}",
        (nameof(FunctionSpace.Periodic), _) => $"periodic, smoothness {smoothness}",
        _ => space,
    };

    public static string Join(IEnumerable<string?> parts) =>
        string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>Names that still repeat get their series' place in the input.</summary>
    private static string[] Numbered(string[] names)
    {
        var byName = names.ToLookup(name => name);
        return
        [
            .. names.Select((name, index) =>
                byName[name].Count() > 1 ? Invariant($"{name} #{index + 1}").TrimStart() : name),
        ];
    }
}
