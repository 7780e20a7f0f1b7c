using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Builds the rule for one point count, or for none given.</summary>
internal delegate LatticeRule Construction(long? pointCount, Execution execution);

/// <summary>Reads what the three constructors' arguments say of the problem.</summary>
internal static class ProblemArguments
{
    public static string? Name(this Arguments given) =>
        given[nameof(LatticeRule.Name)] is string name && !Argument.IsEmpty(name) ? name : null;

    public static int? Dimension(this Arguments given)
    {
        long? dimension = given.Get<long?>(nameof(LatticeRule.Dimension));
        Limits.CheckDimension(dimension ?? 1);
        return (int?)dimension;
    }

    /// <summary>
    /// For an algorithm of Gilbert, Kuo and Sloan, which needs a point count, a dimension and bounds.
    /// </summary>
    public static Construction ForPaper<TOptions>(
        this ConstructionCmdlet command,
        Arguments given,
        Func<long, int, DerivativeBounds, TOptions, Execution, LatticeRule> build,
        TOptions options)
    {
        WarnOfOtherPromise(command, nameof(LatticeRule.Space), plain: "Cube");
        WarnOfOtherPromise(command, nameof(LatticeRule.Smoothness), plain: "1");
        Sequence coordinate = given.Sequence(nameof(command.DerivativeBound))
            ?? throw Argument.Missing(nameof(command.DerivativeBound), "the bounds b_j, such as 'j^-2'");
        var bounds = new DerivativeBounds(coordinate, given.Sequence(nameof(command.OrderBound)));
        int dimension = given.Dimension() ?? coordinate.Length
            ?? throw Argument.Missing(nameof(command.Dimension), "the number of variables, such as 100");
        return (pointCount, execution) =>
        {
            long count = pointCount
                ?? throw Argument.Missing(nameof(command.PointCount), "the number of points, such as 1021");
            return build(count, dimension, bounds, options, execution).Named(given.Name());
        };
    }

    /// <summary>A row may ask for a promise that the paper's algorithms have no parameter for.</summary>
    private static void WarnOfOtherPromise(ConstructionCmdlet command, string column, string plain)
    {
        object? cell = command.InputObject is PSObject row ? Argument.Property(row, column) : null;
        if (cell is not null && !plain.Equals($"{cell}".Trim(), StringComparison.OrdinalIgnoreCase))
        {
            command.WriteWarning($"The column {column} is ignored: this algorithm is first-order, on the cube. "
                + "New-LatticeRule builds for the other promises.");
        }
    }
}
