using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Looks at a value as PowerShell hands it over, before any of its lenient conversions.</summary>
internal static class Argument
{
    /// <summary>The .NET value inside any PSObject. A record, which is nothing but properties, stays wrapped.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    /// <summary>True for null and for an empty cell, which both mean "not given".</summary>
    public static bool IsEmpty(object? value) =>
        Unwrap(value) is not { } given || (given is string text && string.IsNullOrWhiteSpace(text));

    /// <summary>The items of an array or list, or null for anything else.</summary>
    public static IEnumerable? AsList(object? value) =>
        Unwrap(value) is IEnumerable items and not (string or IDictionary) ? items : null;

    /// <summary>The parts of a list in one cell, as Export-Csv writes a rule's vector.</summary>
    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// A property of a record, or an entry of a table such as ConvertFrom-Json -AsHashtable gives.
    /// Stray spaces around its name do not hide it.
    /// </summary>
    public static bool TryGetProperty(object record, string name, out object? value)
    {
        if (Unwrap(record) is IDictionary table)
        {
            string? key = table.Contains(name) ? name : table.Keys.OfType<string>().FirstOrDefault(IsName);
            value = key is null ? null : table[key];
            return key is not null;
        }

        PSMemberInfoCollection<PSPropertyInfo> properties = PSObject.AsPSObject(record).Properties;
        PSPropertyInfo? property = properties[name];
        if (property is null && PipedRows.IsRecord(record))
        {
            property = properties.FirstOrDefault(column => IsName(column.Name));
        }

        value = property?.Value;
        return property is not null;

        bool IsName(string column) => ColumnName.Matches(column, name);
    }

    /// <summary>The property's value, or null when it is missing or empty.</summary>
    public static object? Property(object record, string name) =>
        TryGetProperty(record, name, out object? value) && !IsEmpty(value) ? value : null;

    public static LatticeInputException Missing(string parameter, string wanted) =>
        new(parameter, $"no value is given.", $"Give {wanted}.");

    /// <summary>A refusal whose inner exception makes PowerShell offer a piped value to the other parameters.</summary>
    public static ArgumentTransformationMetadataException ForAnotherParameter(string message) =>
        new(message, new PSInvalidCastException());

    public static string Columns(PSObject record) =>
        NumberText.Quote(string.Join(", ", record.Properties.Select(cell => cell.Name)));

    /// <summary>The value as a message should show it.</summary>
    public static string Describe(object? value) => Unwrap(value) switch
    {
        null => "$null",
        string text => NumberText.Quote(text),
        bool flag => flag ? "$true" : "$false",
        IFormattable number and ValueType => number.ToString(null, CultureInfo.InvariantCulture),
        ICollection list and not IDictionary => FormattableString.Invariant($"a list of {list.Count} values"),
        PSObject record => $"a record with the columns {Columns(record)}",
        object other => $"a {other.GetType().Name}",
    };
}
