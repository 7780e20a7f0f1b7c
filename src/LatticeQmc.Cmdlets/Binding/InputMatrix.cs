using System.Text.RegularExpressions;

namespace LatticeQmc.Cmdlets;

/// <summary>A symmetric matrix without the labels around it, as R, pandas and spreadsheets lay one out.</summary>
/// <param name="Labels">The name of each row and column, or null when nothing names them.</param>
internal sealed partial record InputMatrix(string[]? Labels, double[][] Values)
{
    private const string Remedy = "Give a square matrix as an array of rows, such as (1, 0.5), (0.5, 2), "
        + "as the records of Import-Csv, or as a file.";

    /// <param name="unlisted">The value of a pair whose two cells in a table are both empty; null to refuse it.</param>
    public static InputMatrix Read(InputGrid grid, Func<int, int, double>? unlisted = null)
    {
        if (grid.Count == 0)
        {
            throw new LatticeInputException(grid.Parameter, $"it has no rows.", $"{Remedy}");
        }

        CovarianceMatrix.CheckSize(grid.Count, grid.Parameter);
        if (!grid.IsTable)
        {
            return new(null, [.. Enumerable.Range(0, grid.Count).Select(row => Numbers(grid, row, grid.Row(row)))]);
        }

        string[]? rowLabels = RowLabels(grid);
        int first = rowLabels is null ? 0 : 1;
        string[]? labels = grid.Header?.Skip(first).Take(grid.Count).ToArray() ?? rowLabels;
        int[] order = Order(grid, rowLabels, labels);
        double[][] values = Array.ConvertAll(order, row => TableRow(grid, row, first));
        for (int row = 0; row < values.Length; row++)
        {
            for (int column = 0; column < values.Length; column++)
            {
                double given = double.IsNaN(values[row][column]) ? values[column][row] : values[row][column];
                values[row][column] = double.IsNaN(given)
                    ? unlisted?.Invoke(row, column) ?? throw NotANumber(grid, order[row], column, "")
                    : given;
            }
        }

        return new(labels, values);
    }

    /// <summary>The first column, if it holds words, or counts the rows beside a full set of other columns.</summary>
    private static string[]? RowLabels(InputGrid grid)
    {
        string[] cells =
            [.. Enumerable.Range(0, grid.Count).Select(row => InputGrid.Text(grid.Row(row).FirstOrDefault()))];
        bool hasRoom = grid.Row(0).Length > grid.Count;
        bool areWords = cells.All(cell => cell.Length > 0 && !NumberText.TryParseEitherMark(cell, out _))
            && (hasRoom || !cells.Any(cell => NumberArgument.TryGetReal(cell, out _)));
        bool areHeaders = hasRoom && grid.Header?.Skip(1).Take(grid.Count).SequenceEqual(cells) == true;
        int start = cells[0] == "0" ? 0 : 1;
        bool areCounting = hasRoom
            && Unnamed().IsMatch(grid.Header?[0] ?? "none")
            && cells.SequenceEqual(Enumerable.Range(start, grid.Count).Select(number => $"{number}"));
        return areWords || areHeaders || areCounting ? cells : null;
    }

    /// <summary>
    /// The row for each column. Labels that share nothing with the header are taken to be in its order.
    /// </summary>
    private static int[] Order(InputGrid grid, string[]? rowLabels, string[]? labels)
    {
        int[] inPlace = [.. Enumerable.Range(0, grid.Count)];
        if (rowLabels is null || labels?.Length != grid.Count || labels.SequenceEqual(rowLabels))
        {
            return inPlace;
        }

        int[] rows =
            Array.ConvertAll(labels, label => Array.FindIndex(rowLabels, own => ColumnName.Matches(own, label)));
        int stray = Array.FindIndex(inPlace, column => rows[column] >= 0 && rows[column] != column);
        if (stray < 0 || rows.Order().SequenceEqual(inPlace))
        {
            return stray < 0 ? inPlace : rows;
        }

        throw new LatticeInputException(
            grid.Parameter,
            $"{NumberText.Quote(labels[stray])} is column {stray + 1} and row {rows[stray] + 1}, among unlike names.",
            $"Give the rows the names of the columns.");
    }

    /// <summary>NaN stands for an empty cell.</summary>
    private static double[] TableRow(InputGrid grid, int row, int first)
    {
        object?[] cells = grid.Row(row)[first..];
        int width = Array.FindLastIndex(cells, cell => !Argument.IsEmpty(cell)) + 1;
        int named = Array.FindLastIndex(grid.Header ?? [], name => !Unnamed().IsMatch(name)) + 1 - first;
        if (cells.Length < grid.Count || Math.Max(width, named) > grid.Count)
        {
            int length = cells.Length < grid.Count ? cells.Length : Math.Max(width, named);
            throw new LatticeInputException(
                grid.Parameter,
                $"it has {grid.Count} rows, and the length of row {row + 1} is {length}.",
                $"{Remedy}");
        }

        return
        [
            .. cells.Take(grid.Count)
                .Select((cell, at) => Argument.IsEmpty(cell) ? double.NaN : Number(grid, row, at, cell)),
        ];
    }

    private static double[] Numbers(InputGrid grid, int row, object?[] cells) =>
        [.. cells.Select((cell, column) => Number(grid, row, column, cell))];

    private static double Number(InputGrid grid, int row, int column, object? cell) =>
        NumberArgument.TryGetReal(NumberArgument.WithPlainSign(grid.Parameter, cell), out Wide number)
        && !double.IsNaN(number.ToDouble())
            ? number.ToDouble()
            : throw NotANumber(grid, row, column, cell);

    private static LatticeInputException NotANumber(InputGrid grid, int row, int column, object? cell) => new(
        grid.Parameter,
        $"row {row + 1}, column {column + 1} is {Argument.Describe(cell)}, which is not a number.",
        $"{Remedy}");

    // What R, pandas and Import-Csv put over a column that has no name.
    [GeneratedRegex(@"^(|H[0-9]+|Unnamed: ?[0-9]+|X|\.\.\.1|index|row|#)$", RegexOptions.IgnoreCase)]
    private static partial Regex Unnamed();
}
