using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>-Correlation from a dictionary of pairs, a table of pairs, or a matrix.</summary>
/// <param name="names">Those of the variables.</param>
/// <param name="areInOrder">The variables are in the user's own order, so a matrix needs no labels.</param>
internal sealed class InputCorrelation(LatticeCmdlet cmdlet, IReadOnlyList<string> names, bool areInOrder)
{
    private const string Parameter = "Correlation";
    private const string Remedy =
        "Give pairs, as in @{ 'load,width' = 0.6 }, or a matrix with the inputs' names over its columns.";

    private readonly HashSet<string> _names = new(names, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<RankCorrelation> Read(object value)
    {
        if (Argument.Unwrap(value) is IDictionary or PSObject)
        {
            (string Name, object? Value)[] fields = [.. InputGrid.Fields(value)];
            if (!IsPair([.. fields.Select(field => field.Value)]))
            {
                return fields.OrderBy(field => field.Name, StringComparer.Ordinal).SelectMany(OfEntry);
            }
        }

        var grid = InputGrid.Read(cmdlet, Parameter, value);
        if (grid.Count == 0)
        {
            return [];
        }

        bool arePairs = IsPair(grid.Row(0)) && !(grid.Header is [_, string second, ..] && IsInput(second));
        return arePairs ? Enumerable.Range(0, grid.Count).Select(row => OfRow(grid, row)) : OfMatrix(grid);
    }

    /// <summary>A row of a table of pairs: two names and a number.</summary>
    private static bool IsPair(object?[] cells) =>
        cells is [var first, var second, _, ..] && IsWord(first) && IsWord(second);

    private static bool IsWord(object? cell) =>
        Argument.Unwrap(cell) is string text && !Argument.IsEmpty(text) && !DecimalMark.MayBeNumber(text)
        && !NumberArgument.TryGetReal(text, out _);

    private static RankCorrelation OfRow(InputGrid grid, int row) =>
        grid.Row(row) is [var first, var second, var value, ..]
            ? Pair(InputGrid.Text(first), InputGrid.Text(second), value)
            : throw new LatticeInputException(Parameter, $"row {row + 1} is not two names and a number.", $"{Remedy}");

    private static RankCorrelation Pair(string first, string second, object? value)
    {
        var pair = new RankCorrelation(first, second, 0);
        return InputCell.Number(Parameter, value) is double number
            ? pair with { Value = number }
            : throw new LatticeInputException(
                Parameter,
                $"{pair.Pair} is {Argument.Describe(value)}, which is not a number.",
                $"Give a number from -1 to 1, such as 0.6.");
    }

    private bool IsInput(string name) => _names.Contains(name);

    private IEnumerable<RankCorrelation> OfEntry((string Name, object? Value) entry)
    {
        if (Argument.Unwrap(entry.Value) is IDictionary or PSObject)
        {
            return InputGrid.Fields(entry.Value).Select(inner => Pair(entry.Name, inner.Name, inner.Value));
        }

        // A name may hold a comma itself, so the comma that parts two known names is preferred.
        (string First, string Second)[] splits =
        [
            .. Enumerable.Range(0, entry.Name.Length)
                .Where(at => entry.Name[at] is ',' or ';')
                .Select(at => (entry.Name[..at].Trim(), entry.Name[(at + 1)..].Trim())),
        ];
        if (splits.Length == 0)
        {
            throw new LatticeInputException(
                Parameter,
                $"{NumberText.Quote(entry.Name)} is not two names with a comma between them.",
                $"{Remedy}");
        }

        (string first, string second) = splits.MaxBy(split => (IsInput(split.First), IsInput(split.Second)));
        return [Pair(first, second, entry.Value)];
    }

    private IEnumerable<RankCorrelation> OfMatrix(InputGrid grid)
    {
        var matrix = InputMatrix.Read(grid, unlisted: (row, column) => row == column ? 1 : 0);
        int size = matrix.Values.Length;
        bool fitsUnlabelled = areInOrder && size == names.Count && matrix.Values.All(row => row.Length == size);
        IReadOnlyList<string> labels = matrix.Labels ?? (fitsUnlabelled ? names : throw new LatticeInputException(
            Parameter,
            $"a matrix without names needs a row and a column for each of the {names.Count} inputs, in a known order.",
            $"{Remedy} A plain hashtable of variables has no order, and an [ordered] one has."));
        return from row in Enumerable.Range(0, size)
               from column in Enumerable.Range(0, size)
               select new RankCorrelation(labels[row], labels[column], matrix.Values[row][column]);
    }
}
