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

    public static IndependentInputs Read(object value, Action<string> warn) =>
        IndependentInputs.Named([.. Entries(value, warn).Select(entry => (entry.Name, ToDistribution(entry.Name, entry.Value)))]);

    private static IEnumerable<(string Name, object? Value)> Entries(object value, Action<string> warn) => Argument.Unwrap(value) switch
    {
        PSObject or IDictionary when Argument.TryGetProperty(value, "Distribution", out _) && Argument.TryGetProperty(value, "Name", out _) =>
            Rows(new[] { value }, warn),
        PSObject record => Fields(record),
        IDictionary table when KeepsOrder(table) => Fields(table),
        IDictionary table => Fields(table).OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase),
        _ when Argument.AsList(value) is { } rows => Rows(rows, warn),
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

    private static IEnumerable<(string Name, object? Value)> Rows(IEnumerable table, Action<string> warn) =>
        PipedRows.Admitted(table, Parameter, ["Name", "Distribution"], warn).Select(Row);

    private static (string Name, object? Value) Row(object? row, int index)
    {
        if (row is not null
            && Argument.TryGetProperty(row, "Name", out object? name)
            && Argument.TryGetProperty(row, "Distribution", out object? distribution))
        {
            return (Text(name), distribution);
        }

        string found = Argument.Unwrap(row) is PSObject or IDictionary
            ? $"has the columns {NumberText.Quote(string.Join(", ", Fields(row).Select(field => field.Name)))}"
            : $"is {Argument.Describe(row)}";
        throw new LatticeInputException(Parameter, $"row {index + 1} {found}, and needs Name and Distribution.", $"{Remedy}");
    }

    private static string Text(object? name) => Convert.ToString(Argument.Unwrap(name), CultureInfo.InvariantCulture)?.Trim() ?? "";

    private static Distribution ToDistribution(string name, object? value)
    {
        if (NumberArgument.TryGetReal(NumberArgument.WithPlainSign(Parameter, value), out Wide number) && double.IsFinite(number.ToDouble()))
        {
            return Distribution.Fixed(number.ToDouble());
        }

        return Argument.Unwrap(value) is string text ? new DistributionText(name, text).Parse() : throw new LatticeInputException(
            Parameter,
            $"{NumberText.Quote(name)} is {Argument.Describe(value)}.",
            $"Give a distribution as text, such as 'Uniform(1, 5)', or a finite number for a fixed input.");
    }
}
