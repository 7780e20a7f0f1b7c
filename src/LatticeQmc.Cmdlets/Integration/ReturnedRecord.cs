using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A value that names its own outputs: a record, a dictionary, or an object of one of the user's own types.
/// </summary>
internal static class ReturnedRecord
{
    private const string Deserialized = "Deserialized.";

    /// <summary>
    /// Null for any other value. A dictionary with no order of its own is sorted, so that every run agrees.
    /// </summary>
    public static (string Name, object? Value)[]? FieldsOf(object? value)
    {
        switch (Argument.Unwrap(value))
        {
            case IOrderedDictionary table:
                return [.. Entries(table)];
            case IDictionary table:
                return [.. Entries(table).OrderBy(field => field.Name, StringComparer.OrdinalIgnoreCase)];
            case null or IEnumerable or IConvertible:
                return null;
            case var other:
                var record = PSObject.AsPSObject(other);
                return IsOfThePlatform(record)
                    ? null
                    : [.. record.Properties.Select(field => (field.Name, (object?)field.Value))];
        }
    }

    private static IEnumerable<(string Name, object? Value)> Entries(IDictionary table) => table.Keys
        .Cast<object>()
        .Select(key => (Convert.ToString(key, CultureInfo.InvariantCulture) ?? "", table[key]));

    /// <summary>A file, a process or a time span is stray output, however many numbers it holds.</summary>
    private static bool IsOfThePlatform(PSObject record)
    {
        string type = record.TypeNames.FirstOrDefault() ?? "";
        string plain = type.StartsWith(Deserialized, StringComparison.Ordinal) ? type[Deserialized.Length..] : type;
        return plain != typeof(PSCustomObject).FullName && plain.Split('.')[0] is "System" or "Microsoft";
    }
}
