using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>-Covariance from an array of rows, a two-dimensional array, the records of Import-Csv, or one variance.</summary>
internal static class InputMatrix
{
    private const string Parameter = "Covariance";
    private const string Remedy = "Give a square matrix as an array of rows, such as (1, 0.5), (0.5, 2), or as the records of Import-Csv.";

    public static double[][] Read(object value, Action<string> warn)
    {
        object?[][] rows = Argument.Unwrap(value) switch
        {
            Array { Rank: 2 } grid => [.. grid.Cast<object?>().Chunk(Math.Max(1, grid.GetLength(1)))],
            _ when Argument.AsList(value) is { } list => [.. PipedRows.Admitted(list, Parameter, [], warn).Select(Cells)],
            _ => [Cells(value)],
        };
        if (rows.Length == 0)
        {
            throw new LatticeInputException(Parameter, $"it has no rows.", $"{Remedy}");
        }

        return [.. rows.Select((cells, row) => cells.Select((cell, column) => Number(cell, row, column)).ToArray())];
    }

    private static object?[] Cells(object? row) => Argument.Unwrap(row) switch
    {
        PSObject record => WithoutLabel([.. record.Properties]),
        _ when Argument.AsList(row) is IEnumerable cells => [.. cells.Cast<object?>()],
        _ => [row],
    };

    /// <summary>R and pandas write each row's name first, and the same names head the other columns.</summary>
    private static object?[] WithoutLabel(PSPropertyInfo[] columns)
    {
        bool hasLabel = columns is [{ Value: string label }, ..]
            && !NumberArgument.TryGetReal(label, out _)
            && columns.Skip(1).Any(column => column.Name == label);
        return [.. columns.Skip(hasLabel ? 1 : 0).Select(column => column.Value)];
    }

    private static double Number(object? cell, int row, int column) =>
        NumberArgument.TryGetReal(NumberArgument.WithPlainSign(Parameter, cell), out Wide number)
            ? number.ToDouble()
            : throw new LatticeInputException(
                Parameter,
                $"row {row + 1}, column {column + 1} is {Argument.Describe(cell)}, which is not a number.",
                $"{Remedy}");
}
