using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>-Variable from a dictionary, from records with Name and Distribution, or from one record of distributions.</summary>
internal static class InputVariables
{
    private const string Parameter = "Variable";
    private const string Remedy = "Give a dictionary such as [ordered]@{ load = 'Normal(10, 2)' }, "
        + "or records with Name and Distribution, as Import-Csv gives them.";

    public static IndependentInputs Read(object value) =>
        IndependentInputs.Named([.. Entries(value).Select(entry => (entry.Name, ToDistribution(entry.Name, entry.Value)))]);

    private static IEnumerable<(string Name, object? Value)> Entries(object value) => Argument.Unwrap(value) switch
    {
        PSObject or IDictionary when Column(value, "Name") is not null && Column(value, "Distribution") is not null => [Row(value, 0)],
        PSObject record => Fields(record),
        IDictionary table when KeepsOrder(table) => Fields(table),
        IDictionary table => Fields(table).OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase),
        _ when Argument.AsList(value) is { } rows => rows.Cast<object?>().Select(Row),
        _ => throw new LatticeInputException(Parameter, $"{Argument.Describe(value)} is not a table of variables.", $"{Remedy}"),
    };

    /// <summary>A plain hashtable has another order in every process, and a seed would not repeat.</summary>
    private static bool KeepsOrder(IDictionary table) =>
        table is IOrderedDictionary
        || table.GetType().Name == "OrderedHashtable"
        || (table.GetType().IsGenericType && table.GetType().Namespace == typeof(Dictionary<,>).Namespace);

    private static IEnumerable<(string Name, object? Value)> Fields(object? record) => Argument.Unwrap(record) switch
    {
        null => [],
        IDictionary table => table.Keys.Cast<object>().Select(key => (Text(key), table[key])),
        _ => PSObject.AsPSObject(record).Properties.Select(property => (Text(property.Name), (object?)property.Value)),
    };

    private static (string Name, object? Value)? Column(object? record, string name) => Fields(record)
        .Where(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Cast<(string, object?)?>()
        .FirstOrDefault();

    private static (string Name, object? Value) Row(object? record, int index)
    {
        if (Column(record, "Name") is { } name && Column(record, "Distribution") is { } distribution)
        {
            return (Text(name.Value), distribution.Value);
        }

        string found = Argument.Unwrap(record) is PSObject or IDictionary
            ? $"has the columns {NumberText.Quote(string.Join(", ", Fields(record).Select(field => field.Name)))}"
            : $"is {Argument.Describe(record)}";
        throw new LatticeInputException(Parameter, $"row {index + 1} {found}, and needs Name and Distribution.", $"{Remedy}");
    }

    private static string Text(object? name) => Convert.ToString(Argument.Unwrap(name), CultureInfo.InvariantCulture)?.Trim() ?? "";

    private static Distribution ToDistribution(string name, object? value)
    {
        if (NumberArgument.TryGetReal(value, out Wide number) && double.IsFinite(number.ToDouble()))
        {
            return Distribution.Fixed(number.ToDouble());
        }

        return Argument.Unwrap(value) is string text ? new DistributionText(name, text).Parse() : throw new LatticeInputException(
            Parameter,
            $"{NumberText.Quote(name)} is {Argument.Describe(value)}.",
            $"Give a distribution as text, such as 'Uniform(1, 5)', or a finite number for a fixed input.");
    }
}
