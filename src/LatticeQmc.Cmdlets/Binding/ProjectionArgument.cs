using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// -ProjectionWeight from a hashtable, from the record that JSON makes of one, or from a cell such as '1=1; 1,2=0.5'.
/// </summary>
internal static class ProjectionArgument
{
    private static readonly char[] CoordinateSeparators = [',', ' '];

    /// <summary>The weights, or null when they were not given.</summary>
    public static ProjectionWeights? ToWeights(object? value) => Argument.IsEmpty(value)
        ? null
        : FromEntries(Entries(value));

    public static IEnumerable<(object Set, object? Weight)> Entries(object? value) => Argument.Unwrap(value) switch
    {
        IDictionary table => table.Keys.Cast<object>().Select(set => (set, table[set])),
        PSObject record => record.Properties.Select(property => ((object)property.Name, (object?)property.Value)),
        string text =>
            text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(SplitEntry),
        _ => throw Fault($"{Argument.Describe(value)} is not a table of weights."),
    };

    public static ProjectionWeights FromEntries(IEnumerable<(object Set, object? Weight)> entries) =>
        new(entries.Select(entry => new Projection(
            Coordinates(entry.Set),
            NumberArgument.TryGetReal(entry.Weight, out Wide weight)
                ? weight
                : throw Fault($"the weight of {Argument.Describe(entry.Set)} is {Argument.Describe(entry.Weight)}."))));

    private static (object Set, object? Weight) SplitEntry(string entry) =>
        entry.Split('=', StringSplitOptions.TrimEntries) is [string set, string weight]
            ? (set, weight)
            : throw Fault($"{NumberText.Quote(entry)} is not a set with its weight.");

    private static int[] Coordinates(object set)
    {
        // The invariant culture keeps the key 1.2 from reading as the set '1,2'.
        IEnumerable items = Argument.AsList(set)
            ?? Convert.ToString(Argument.Unwrap(set), CultureInfo.InvariantCulture)!.Split(
                CoordinateSeparators,
                StringSplitOptions.RemoveEmptyEntries);
        return [.. items.Cast<object?>().Select(item =>
            int.TryParse($"{item}", NumberStyles.None, CultureInfo.InvariantCulture, out int coordinate)
                ? coordinate
                : throw Fault($"{Argument.Describe(set)} is not a set of coordinates."))];
    }

    private static LatticeInputException Fault(FormattableString problem) =>
        new(
            "ProjectionWeight",
            problem,
            $"List sets of coordinates and their weights, as in @{{ '1' = 1; '1,2' = 0.5 }}.");
}
