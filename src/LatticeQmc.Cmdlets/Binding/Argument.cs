using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Looks at a value as PowerShell hands it over, before any of its lenient conversions.</summary>
internal static class Argument
{
    /// <summary>The .NET value inside any PSObject. A record, which is nothing but properties, stays wrapped.</summary>
    public static object? Unwrap(object? value) => value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    /// <summary>True for null and for an empty cell, which both mean "not given".</summary>
    public static bool IsEmpty(object? value) => Unwrap(value) is not { } given || (given is string text && string.IsNullOrWhiteSpace(text));

    /// <summary>The items of an array or list, or null for anything else.</summary>
    public static IEnumerable? AsList(object? value) => Unwrap(value) is IEnumerable items and not (string or IDictionary) ? items : null;

    /// <summary>The parts of a list in one cell, as Export-Csv writes a rule's vector.</summary>
    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A property of a record, or an entry of a table such as ConvertFrom-Json -AsHashtable gives.</summary>
    public static bool TryGetProperty(object record, string name, out object? value)
    {
        if (Unwrap(record) is IDictionary table)
        {
            value = table[name];
            return table.Contains(name);
        }

        PSPropertyInfo? property = PSObject.AsPSObject(record).Properties[name];
        value = property?.Value;
        return property is not null;
    }

    /// <summary>The property's value, or null when it is missing or empty.</summary>
    public static object? Property(object record, string name) => TryGetProperty(record, name, out object? value) && !IsEmpty(value) ? value : null;

    public static LatticeInputException Missing(string parameter, string wanted) => new(parameter, $"no value is given.", $"Give {wanted}.");

    /// <summary>The value as a message should show it.</summary>
    public static string Describe(object? value) => Unwrap(value) switch
    {
        null => "$null",
        string text => NumberText.Quote(text),
        bool flag => flag ? "$true" : "$false",
        IFormattable number and ValueType => number.ToString(null, CultureInfo.InvariantCulture),
        ICollection list and not IDictionary => FormattableString.Invariant($"a list of {list.Count} values"),
        PSObject => "a record",
        object other => $"a {other.GetType().Name}",
    };
}
