using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The cells of a piped row: a record, a dictionary, an object or a bare value.</summary>
internal static class RecordCells
{
    public static List<(string Name, object Value)> Of(PSObject? row) => Argument.Unwrap(row) switch
    {
        null or string or ValueType => [(PointColumns.LoneOutput, Cell(row))],
        IDictionary table => [.. table.Keys.Cast<object>().Select(key => (Header($"{key}"), Cell(table[key])))],
        _ => [.. row!.Properties.Where(property => property.IsGettable).SelectMany(property => Cells(row, property))],
    };

    /// <summary>A point of a rule has its inputs in one array, unless they have names.</summary>
    private static IEnumerable<(string, object)> Cells(PSObject row, PSPropertyInfo property)
    {
        object? value = property.Value;
        if (property.Name != nameof(LatticePoint.Coordinates) || Argument.AsList(value) is not { } coordinates)
        {
            return [(Header(property.Name), Cell(value))];
        }

        return coordinates.Cast<object?>()
            .Select((coordinate, at) => (Name: FormattableString.Invariant($"x{at + 1}"), Value: Cell(coordinate)))
            .Where(cell => row.Properties[cell.Name] is null);
    }

    private static string Header(string name) => ColumnName.Visible(name).ToString();

    private static object Cell(object? value) => Argument.Unwrap(value) switch
    {
        null or DBNull => "",
        string text => text,
        object other when IntegrandValue.TryRead(other, out double number) => number,
        object other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };
}
