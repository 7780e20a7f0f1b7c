using System.Collections;

namespace LatticeQmc.Cmdlets;

/// <summary>How a function takes its points.</summary>
internal enum CallForm
{
    /// <summary>As doubles, a row for each point.</summary>
    Compiled,

    /// <summary>A row for each point, with a discrete input as an integer or a label.</summary>
    Script,

    /// <summary>The same, but that many points come as a list for each variable.</summary>
    ScriptByName,
}

/// <summary>An assignment as calls of a function, whose argument is one point or a list of them.</summary>
internal sealed class Calls(Assignment assignment, CallForm form)
{
    private readonly ModelInputs _inputs = assignment.Shape.Inputs;

    public bool WantsColumns { get; } = form == CallForm.ScriptByName && assignment.Shape.BatchSize is not null;

    /// <param name="call">Returns all that the function wrote.</param>
    public void Run(Func<object, IList> call)
    {
        var values = new ReturnedValues(assignment, WantsColumns);
        do
        {
            int pointCount = assignment.CallSize;
            values.Add(call(NextArgument(pointCount)), pointCount);
        }
        while (assignment.WantsMore);
    }

    /// <summary>The next points, with a row for each point or for each variable.</summary>
    public double[][] NextTable(int pointCount)
    {
        var points = new double[pointCount][];
        for (int at = 0; at < pointCount; at++)
        {
            points[at] = assignment.NextPoint();
        }

        double[] Column(int input) => Array.ConvertAll(points, point => point[input]);
        return WantsColumns ? [.. Enumerable.Range(0, points[0].Length).Select(Column)] : points;
    }

    /// <summary>A row of such a table with its integers and labels, or null when it has none.</summary>
    public object[]? Presented(double[] row, int rowIndex)
    {
        if (form == CallForm.Compiled || !_inputs.HasDiscrete)
        {
            return null;
        }

        object[] items = [.. row.Select((value, at) => _inputs.Present(WantsColumns ? rowIndex : at, value))];
        return Array.TrueForAll(items, item => item is double) ? null : items;
    }

    public IntegrandException TimedOut(int pointsInCall) =>
        IntegrandException.TimedOut(assignment.Shape.Failures.Timeout!.Value, pointsInCall);

    private object NextArgument(int pointCount)
    {
        if (assignment.Shape.BatchSize is null)
        {
            double[] point = assignment.NextPoint();
            return Presented(point, 0) ?? (object)point;
        }

        double[][] table = NextTable(pointCount);
        object[] rows = [.. table.Select((row, at) => Presented(row, at) ?? (object)row)];
        return Array.TrueForAll(rows, row => row is double[]) ? table : rows;
    }
}
